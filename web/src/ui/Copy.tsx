import { Button, type ButtonProps } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { IconCheck, IconCopy } from "@tabler/icons-react";
import type { ReactNode } from "react";

/** A button that copies `value`. A browser may refuse, so the value should be on the page too. */
export function Copy({ value, children, ...button }: ButtonProps & { value: string }): ReactNode {
  const { copy, copied, error } = useClipboard();
  return (
    <Button
      variant="default"
      leftSection={copied ? <IconCheck size={18} /> : <IconCopy size={18} />}
      onClick={() => copy(value)}
      aria-live="polite"
      {...button}
    >
      {error ? "Copy it by hand" : copied ? "Copied" : children}
    </Button>
  );
}
