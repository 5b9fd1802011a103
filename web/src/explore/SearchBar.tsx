import { Chip, Group, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { KINDS } from "../content/kinds.ts";
import type { Search } from "./useSearch.ts";

export function SearchBar({ search }: { search: Search }): ReactNode {
  // What is being typed runs ahead of the address. At any other time the address is shown.
  const [typed, setTyped] = useState<string | null>(null);
  const send = useDebouncedCallback((q: string) => search.change({ q }), 250);

  return (
    <Group
      component="form"
      role="search"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        send.flush();
      }}
    >
      <TextInput
        type="search"
        aria-label="Search"
        placeholder="Search by title, text or author"
        size="md"
        flex="1 1 18rem"
        leftSection={<IconSearch size={18} />}
        value={typed ?? search.text}
        onChange={({ target: { value } }) => {
          setTyped(value);
          send(value);
        }}
        onBlur={() => {
          send.flush();
          setTyped(null);
        }}
      />
      <Chip.Group value={search.type ?? ""} onChange={(type) => search.change({ type })}>
        <Group gap={6} role="radiogroup" aria-label="Kind">
          <Chip value="" name="type" variant="outline">
            All
          </Chip>
          {Object.entries(KINDS).map(([type, { label }]) => (
            <Chip key={type} value={type} name="type" variant="outline">
              {label}s
            </Chip>
          ))}
        </Group>
      </Chip.Group>
    </Group>
  );
}
