import { type ContentType, type ExploreQueryVariables, isContentType } from "../generated/hooks.ts";
import { type Paging, usePaging } from "../ui/usePaging.ts";
import { useUrlState } from "../ui/useUrlState.ts";

export interface Search {
  text: string;
  type: ContentType | null;
  isActive: boolean;
  change: (changes: { q?: string; type?: string }) => void;
  paging: Paging;
  variables: ExploreQueryVariables;
}

/** A search of content, kept in `?q=`, `?type=` and `?page=`. */
export function useSearch(): Search {
  const [params, change] = useUrlState();
  const paging = usePaging(12);
  const text = params.get("q") ?? "";
  const given = params.get("type");
  const type = isContentType(given) ? given : null;

  const hasText = text.trim() !== "";
  // In the order of an index, PostgreSQL would pass over the full-text one, and test each row's text.
  const order = hasText ? ({ updatedAt: "desc" } as const) : ({ createdAt: "desc" } as const);
  return {
    text,
    type,
    isActive: hasText || type !== null,
    change: (changes) => change({ ...changes, page: null }, { replace: true }),
    paging,
    variables: { text, order, where: type ? { type: { equals: type } } : {}, ...paging.variables },
  };
}
