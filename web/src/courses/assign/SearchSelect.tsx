import { Select } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";

export interface Option {
  value: Uuid;
  label: string;
}

export interface Choice {
  value: Option | null;
  onChange: (option: Option) => void;
  error?: ReactNode;
}

interface Props extends Choice {
  label: string;
  /** The first matches. Undefined until the server has said. */
  found: { options: Option[]; totalCount: number } | undefined;
  onSearch: (text: string) => void;
  renderOption?: (option: Option) => ReactNode;
}

/** Chooses from a list of any length, which the server searches. */
export function SearchSelect(props: Props): ReactNode {
  const { label, value, onChange, error, found, onSearch, renderOption } = props;
  const { options = [], totalCount = 0 } = found ?? {};
  // The field shows the chosen option's label, which is no search for it.
  const search = useDebouncedCallback(
    (text: string) => onSearch(text === value?.label ? "" : text),
    200,
  );
  const isListed = ({ value }: { value: string }): boolean =>
    options.some((option) => option.value === value);

  return (
    <Select
      {...{ label, error }}
      placeholder="Choose, or type to search"
      description={
        totalCount > options.length &&
        `The list shows ${options.length} of ${totalCount}. Type to find the others.`
      }
      searchable
      allowDeselect={false}
      nothingFoundMessage={found ? "Nothing has that name" : "Loading…"}
      data={value && !isListed(value) ? [value, ...options] : options}
      filter={() => options}
      value={value?.value ?? null}
      onChange={(_, option) => onChange(option as Option)}
      onSearchChange={search}
      renderOption={renderOption && (({ option }) => renderOption(option))}
    />
  );
}
