import { Modal } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { KeyForm } from "./KeyForm.tsx";
import { NewSecret } from "./NewSecret.tsx";

/** The form, and then the secret, which is kept nowhere but in this component's state. */
export function NewKeyDialog({
  opened,
  onClose,
}: {
  opened: boolean;
  onClose: () => void;
}): ReactNode {
  const [secret, setSecret] = useState<string>();
  return (
    <Modal
      {...{ opened, onClose }}
      title={secret ? "Your new key" : "New API key"}
      size="lg"
      // A stray click must not lose what cannot be shown again.
      closeOnClickOutside={!secret}
      onExitTransitionEnd={() => setSecret(undefined)}
    >
      {secret ? (
        <NewSecret secret={secret} onDone={onClose} />
      ) : (
        <KeyForm onCreated={setSecret} onCancel={onClose} />
      )}
    </Modal>
  );
}
