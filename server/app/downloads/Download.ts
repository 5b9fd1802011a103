import type { Db } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

/** A file at a path of its own. The gateway decides who may have it, by answering a query as them. */
export interface Download<Data> {
  /** Its one group is the query's `$id`. */
  path: RegExp;
  query: string;
  /** Null if the answer shows no such file. */
  toFile(data: Data): DownloadedFile | null;
}

export interface DownloadedFile {
  headers: { "content-type": string; "content-disposition"?: string; etag?: string };
  /** Not called if the client has this `etag` already. */
  read(db: Db<Platform>): string | Promise<Uint8Array>;
}
