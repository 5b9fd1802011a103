// `trellis-gateway/wire`: safe for a browser, so nothing in this folder imports from outside it.
export type { IsoDateTime } from "./dateTime.ts";
export type { Uuid } from "./uuid.ts";
