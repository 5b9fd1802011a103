// `trellis-gateway/wire`: safe for a browser, so nothing in this folder imports from outside it.
export { type IsoDateTime, toApiDateTime, toInternalDateTime } from "./dateTime.ts";
export { isIsoDateTime, parseIsoDateTime } from "./parseIsoDateTime.ts";
export { isUuid, parseUuid } from "./parseUuid.ts";
export { type ToApi, toApiFormat } from "./toApiFormat.ts";
export type { ToInternal } from "./ToInternal.ts";
export { toApiUuid, toInternalUuid, type Uuid, type UuidOptions } from "./uuid.ts";
