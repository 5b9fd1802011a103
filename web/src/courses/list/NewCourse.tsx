import { Button, Modal } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { useCreateCourseMutation } from "../../generated/hooks.ts";
import { useDialog } from "../../ui/useDialog.ts";
import { CourseNameForm } from "../CourseNameForm.tsx";

/** A button, and the dialog that it opens. */
export function NewCourse({ onCreated }: { onCreated?: (courseId: Uuid) => unknown }): ReactNode {
  const [dialog, openDialog] = useDialog("new");
  const [, createCourse] = useCreateCourseMutation();
  return (
    <>
      <Button leftSection={<IconPlus size={18} />} onClick={openDialog}>
        New course
      </Button>
      <Modal title="New course" {...dialog}>
        <CourseNameForm
          action="Create course"
          onCancel={dialog.onClose}
          onSuccess={dialog.onClose}
          onSubmit={async (values) => {
            const result = await createCourse(values);
            if (result.data) await onCreated?.(result.data.createCourse.courseId);
            return result;
          }}
        />
      </Modal>
    </>
  );
}
