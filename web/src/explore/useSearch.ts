import { type ContentType, type ExploreQueryVariables, isContentType } from "../generated/hooks.ts";
import { type Paging, usePaging } from "../ui/usePaging.ts";
import { useUrlState } from "../ui/useUrlState.ts";

type Where = ExploreQueryVariables["where"];

const MOST_WORDS = 8;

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

  const words = text.split(/\s+/).filter(Boolean).slice(0, MOST_WORDS);
  const AND: Where[] = [...words.map(mentions), ...(type ? [{ type: { equals: type } }] : [])];
  return {
    text,
    type,
    isActive: AND.length > 0,
    change: (changes) => change({ ...changes, page: null }, { replace: true }),
    paging,
    variables: { where: { AND }, ...paging.variables },
  };
}

/** In the name, the text or the author's name. */
function mentions(word: string): Where {
  const has = { contains: word, mode: "insensitive" } as const;
  const person = { is: { OR: [{ firstNames: has }, { lastNames: has }] } };
  return {
    OR: [
      { name: has },
      { body: has },
      { libraryAuthor: person },
      { libraryAuthor: { is: null }, owner: person },
    ],
  };
}
