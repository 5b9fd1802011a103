import { useUrlState } from "./useUrlState.ts";

export interface Paging {
  page: number;
  setPage: (page: number) => void;
  /** The arguments of a derived list. */
  variables: { first: number; skip: number };
}

/** Numbered pages, kept in `?page=`. */
export function usePaging(pageSize: number): Paging {
  const [params, change] = useUrlState();
  const text = params.get("page") ?? "";
  const page = /^[1-9]\d{0,4}$/.test(text) ? Number(text) : 1;
  return {
    page,
    setPage(page) {
      change({ page: page > 1 ? String(page) : null });
      scrollTo({ top: 0 });
    },
    variables: { first: pageSize, skip: (page - 1) * pageSize },
  };
}
