import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { isUuid, type Uuid } from "trellis-gateway/wire";
import { KINDS } from "../content/kinds.ts";
import type { ContentType } from "../generated/hooks.ts";
import type { Outline } from "../tree/Outline.ts";

interface Props {
  label: string;
  outline: Outline;
  /** The kind of item that needs a place. */
  type: ContentType;
  /** An item that is left out, with all that it holds. */
  except?: Uuid;
  /** Null for the top level. */
  value: Uuid | null;
  onChange: (parentId: Uuid | null) => void;
  error?: ReactNode;
}

/** A choice among the viewer's items that can hold this kind. */
export function ParentSelect({
  outline,
  type,
  except,
  value,
  onChange,
  ...field
}: Props): ReactNode {
  const placesIn = (parentId: Uuid | null, path: string): { value: string; label: string }[] =>
    outline
      .childrenOf(parentId)
      .filter((item) => item.contentId !== except && KINDS[item.type].holds.includes(type))
      .flatMap(({ contentId, name }) => [
        { value: contentId, label: path + name },
        ...placesIn(contentId, `${path}${name} / `),
      ]);

  return (
    <NativeSelect
      {...field}
      autoFocus
      data-autofocus
      data={[{ value: "", label: "My content (top level)" }, ...placesIn(null, "")]}
      value={value ?? ""}
      onChange={({ target }) => onChange(isUuid(target.value) ? target.value : null)}
    />
  );
}
