import { PrismaClientKnownRequestError } from "@prisma/client/runtime/client";
import { GatewayError } from "../../errors/GatewayError.ts";
import { prismaCodeOf, standIn } from "../../errors/prismaCodes.ts";
import { isUnsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Cause } from "../database/refusals/causes.ts";
import { Refusal } from "../database/refusals/Refusal.ts";

const BY_CAUSE: Partial<Record<Cause, string>> = {
  unique: "P2002",
  foreignKey: "P2003",
  missingValue: "P2011",
  collision: "P2034",
};
const BY_LIMIT = new Map<unknown, string>([
  ["queueTimeoutMs", "P2024"],
  ["transactionTimeoutMs", "P2028"],
]);

/** Prisma's form of each error. A failed write is thrown by its call, and again by its transaction. */
const twins = new WeakMap<GatewayError, Error>();

/**
 * What a call of `ctx.db` throws for an error. One that Prisma has a code for comes in both forms,
 * each as the `cause` of the other: Prisma's is thrown under `strictDb`, and the gateway's without.
 */
export function explainError(error: unknown, isStrict: boolean, model?: Model): unknown {
  if (!(error instanceof GatewayError)) return error;
  if (isUnsupportedInput(error))
    return new TypeError(`ctx.db does not support this call. ${error.message}`);
  const code = codeOf(error);
  if (!code) return error;

  let twin = twins.get(error);
  if (!twin) {
    // These are only the fields that the viewer may know of.
    const { fields } = error.extensions;
    const meta = {
      ...(model && { modelName: model.name }),
      ...(code === "P2002" && { target: [...((fields as string[] | undefined) ?? [])] }),
    };
    twin = new PrismaClientKnownRequestError(error.message, { code, meta, clientVersion: "7" });
    twins.set(error, standIn(twin, error));
    const [thrown, cause] = isStrict ? [twin, error] : [error, twin];
    Object.defineProperty(thrown, "cause", { value: cause, writable: true, configurable: true });
  }
  return isStrict ? twin : error;
}

function codeOf(error: GatewayError): string | undefined {
  if (error instanceof Refusal) return BY_CAUSE[error.grounds.cause];
  return prismaCodeOf(error) ?? BY_LIMIT.get(error.extensions.limit);
}
