import type { ChangeFeed } from "../data/changes/ChangeFeed.ts";
import { SESSION } from "../data/session/ResolverContext.ts";

/** A plug-in for a test's config. Its `feed` is the gateway's, from the first request on. */
export function spyOnFeed() {
  const note = ({ args }) => void (spy.feed = args.contextValue[SESSION].store.changes);
  const spy = { feed: undefined as ChangeFeed, onExecute: note, onSubscribe: note };
  return spy;
}
