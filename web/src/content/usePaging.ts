import { useState } from "react";

const PAGE_SIZE = 6;

/** urql refreshes a list by the types in its result, and an empty list has no `Content` in it. */
const CONTEXT = { additionalTypenames: ["Content"] };

export interface Paging {
  /** The options for a list's hook. */
  query: { variables: { first: number; after: string | undefined }; context: typeof CONTEXT };
  /** How many items come before this page. */
  offset: number;
  forward: (endCursor: string) => void;
  back: () => void;
  rewind: () => void;
}

export function usePaging(): Paging {
  const [cursors, setCursors] = useState<string[]>([]);
  return {
    query: { variables: { first: PAGE_SIZE, after: cursors.at(-1) }, context: CONTEXT },
    offset: cursors.length * PAGE_SIZE,
    forward: (endCursor) => setCursors([...cursors, endCursor]),
    back: () => setCursors(cursors.slice(0, -1)),
    rewind: () => setCursors([]),
  };
}
