import { Button, Menu, Modal, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPencil, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import {
  type AssignmentTermsFragment,
  useDeleteAssignmentMutation,
  useUpdateAssignmentMutation,
} from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { report } from "../../ui/report.ts";
import { useDialog } from "../../ui/useDialog.ts";
import { MoreMenu } from "../MoreMenu.tsx";
import { LimitFields } from "./LimitFields.tsx";
import { fromLimitValues, toLimitValues } from "./limitValues.ts";

interface Props {
  assignment: AssignmentTermsFragment;
}

export function AssignmentActions({ assignment }: Props): ReactNode {
  const { assignmentId, courseId, name } = assignment;
  const [, deleteAssignment] = useDeleteAssignmentMutation();
  const [editing, edit] = useDialog("edit");
  const [deleting, askToDelete] = useDialog("delete");
  const navigate = useNavigate();

  return (
    <>
      <Button variant="default" leftSection={<IconPencil size={18} />} onClick={edit}>
        Edit
      </Button>
      <MoreMenu label="Assignment actions">
        <Menu.Item color="red" leftSection={<IconTrash size={18} />} onClick={askToDelete}>
          Delete assignment
        </Menu.Item>
      </MoreMenu>
      <Modal title="Edit assignment" size="lg" {...editing}>
        <TermsForm assignment={assignment} onClose={editing.onClose} />
      </Modal>
      <ConfirmDialog
        {...deleting}
        title="Delete this assignment?"
        action="Delete"
        onConfirm={async () => {
          if (report(await deleteAssignment({ assignmentId }), `Deleted ${name}`))
            await navigate(`/courses/${courseId}`, { replace: true });
        }}
      >
        All its answers and scores will be gone for good. To stop new answers, close it instead.
      </ConfirmDialog>
    </>
  );
}

function TermsForm({ assignment, onClose }: Props & { onClose: () => void }): ReactNode {
  const form = useForm({ initialValues: { name: assignment.name, ...toLimitValues(assignment) } });
  const [, updateAssignment] = useUpdateAssignmentMutation();
  return (
    <Form
      form={form}
      action="Save"
      onCancel={onClose}
      onSuccess={onClose}
      onSubmit={({ name, ...limits }) => {
        const data = { name, ...fromLimitValues(limits) };
        // The field knows no seconds, nor which of the two is meant in an hour that repeats.
        if (!form.isDirty("closesAt")) data.closesAt = assignment.closesAt;
        return updateAssignment({ assignmentId: assignment.assignmentId, data });
      }}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <LimitFields inputProps={(name) => form.getInputProps(name)} />
    </Form>
  );
}
