import { Menu, Modal } from "@mantine/core";
import { IconPencil, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import {
  type CourseHeaderFragment,
  useDeleteCourseMutation,
  useRenameCourseMutation,
} from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { report } from "../../ui/report.ts";
import { useDialog } from "../../ui/useDialog.ts";
import { CourseNameForm } from "../CourseNameForm.tsx";
import { MoreMenu } from "../MoreMenu.tsx";

export function CourseMenu({
  course: { courseId, name },
}: {
  course: CourseHeaderFragment;
}): ReactNode {
  const [, renameCourse] = useRenameCourseMutation();
  const [, deleteCourse] = useDeleteCourseMutation();
  const [renaming, askName] = useDialog("rename");
  const [deleting, askToDelete] = useDialog("delete");
  const navigate = useNavigate();

  return (
    <>
      <MoreMenu label="Course actions">
        <Menu.Item leftSection={<IconPencil size={18} />} onClick={askName}>
          Rename
        </Menu.Item>
        <Menu.Item color="red" leftSection={<IconTrash size={18} />} onClick={askToDelete}>
          Delete course
        </Menu.Item>
      </MoreMenu>
      <Modal title="Rename course" {...renaming}>
        <CourseNameForm
          name={name}
          action="Rename"
          onCancel={renaming.onClose}
          onSubmit={(values) => renameCourse({ courseId, ...values })}
          onSuccess={renaming.onClose}
        />
      </Modal>
      <ConfirmDialog
        {...deleting}
        title="Delete this course?"
        action="Delete"
        onConfirm={async () => {
          if (report(await deleteCourse({ courseId }), `Deleted ${name}`))
            await navigate("/courses", { replace: true });
        }}
      >
        Its assignments and all its students' scores will be gone for good. Your content stays.
      </ConfirmDialog>
    </>
  );
}
