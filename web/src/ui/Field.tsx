import type { ComponentProps, ReactNode } from "react";

export function Field({ label, ...input }: { label: string } & ComponentProps<"input">): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      <input {...input} />
    </label>
  );
}
