import type { CacheConfig } from "../api/CacheConfig.ts";
import { refetchQueries } from "../api/refetchQueries.ts";

export const cacheConfig: CacheConfig = {
  keys: { User: ["userId"], Content: ["contentId"] },
  // A rename or a save changes only the row that it returns, so it needs no entry.
  mutations: {
    createContent: refetchQueries,
    moveContent: refetchQueries,
    remixContent: refetchQueries,
    deleteContent: refetchQueries,
    restoreContent: refetchQueries,
    purgeContent: refetchQueries,
    restoreRevision: refetchQueries,
    setVisibility: refetchQueries,
    shareContent: refetchQueries,
    unshareContent: refetchQueries,
    suggestForLibrary: refetchQueries,
    deleteLibrarySuggestion: refetchQueries,
    reviewSuggestion: refetchQueries,
    appointEditor: refetchQueries,
    dismissEditor: refetchQueries,
  },
};
