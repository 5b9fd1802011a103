// These add to the types of Pothos's builder, which a config's extensions use.
import "@pothos/plugin-prisma";
import "@pothos/plugin-validation";
import "./api/schema/codeFirst.ts";
// Each feature adds its keys to the types of the config.
import "./features/features.ts";

export { columnRefs } from "./model/config/columnRefs.ts";
export type { Context, Db } from "./model/config/Context.ts";
export {
  type Builder,
  defineGateway,
  type Extension,
  type GatewayConfig,
  type ModelConfig,
} from "./model/config/GatewayConfig.ts";
export type { GatewayTypes } from "./model/config/GatewayTypes.ts";
export { loadEnvFile } from "./model/config/loadEnvFile.ts";
export type { HookContext, RowChange } from "./model/config/ModelHooks.ts";
export { createGateway, type GatewayOptions } from "./startup/createGateway.ts";
export { type ErrorCode, GatewayError } from "./errors/GatewayError.ts";
export { SetupError } from "./errors/SetupError.ts";
export type { Gateway } from "./startup/Gateway.ts";
export { serveGateway, type ServeOptions } from "./startup/serve/serveGateway.ts";
