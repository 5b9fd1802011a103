import { useUrlState } from "./useUrlState.ts";

export interface Paging {
  page: number;
  setPage: (page: number) => void;
  /** The arguments of a derived list. */
  variables: { first: number; skip: number };
}

/** Numbered pages, kept in `?page=`. A second list on one page needs another `name`. */
export function usePaging(pageSize: number, name = "page"): Paging {
  const [params, change] = useUrlState();
  const text = params.get(name) ?? "";
  const page = /^[1-9]\d{0,4}$/.test(text) ? Number(text) : 1;
  return {
    page,
    setPage(page) {
      change({ [name]: page > 1 ? String(page) : null });
      scrollTo({ top: 0 });
    },
    variables: { first: pageSize, skip: (page - 1) * pageSize },
  };
}
