import type { GraphQLParams } from "graphql-yoga";
import type { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { reserveForJson } from "../../data/memory/reserveForJson.ts";
import { badRequest } from "../../errors/badRequest.ts";
import { refuseRoundedIntegers } from "../../errors/refuseRoundedIntegers.ts";
import type { Limits } from "../../model/config/limits.ts";
import { tooLarge } from "../../pipeline/request/tooLarge.ts";

type JsonObject = Record<string, unknown>;

/** The `operations` of a form, with each file put where its `map` says. */
export async function parseUpload(
  form: FormData,
  limits: Limits,
  memory: RequestMemory,
): Promise<GraphQLParams> {
  const operations = await jsonPart(form, "operations", limits, memory);
  let bytes = 0;
  for (const [name, paths] of Object.entries(await jsonPart(form, "map", limits, memory))) {
    if (!Array.isArray(paths) || !paths.every((path) => typeof path === "string"))
      throw badRequest(`The map must give "${name}" a list of paths, such as ["variables.file"].`);
    const file = onePart(form, name);
    if (typeof file === "string") throw badRequest(`The part "${name}" needs a filename.`);
    for (const path of paths) {
      // Each use counts, or one file could be made to stand for thousands.
      if ((bytes += file.size) > limits.maxUploadBytes)
        throw tooLarge("The upload", "maxUploadBytes", limits);
      place(file, path, operations);
    }
  }
  return operations;
}

function onePart(form: FormData, name: string): string | File {
  const [part, other] = form.getAll(name);
  if (part === undefined) throw badRequest(`The multipart request has no part "${name}".`);
  if (other !== undefined) throw badRequest(`The multipart request has the part "${name}" twice.`);
  return part;
}

async function jsonPart(
  form: FormData,
  name: string,
  limits: Limits,
  memory: RequestMemory,
): Promise<JsonObject> {
  const text = onePart(form, name);
  if (typeof text !== "string") throw badRequest(`The part "${name}" must be text, not a file.`);
  if (Buffer.byteLength(text) > limits.maxBodyBytes)
    throw tooLarge(`The part "${name}"`, "maxBodyBytes", limits);
  await reserveForJson(Buffer.from(text), memory);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw badRequest(`The part "${name}" is not valid JSON.`);
  }
  refuseRoundedIntegers(text);
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw badRequest(`The part "${name}" must be one JSON object.`);
  return value as JsonObject;
}

/**
 * Puts a file at a path. It only replaces a null that the client wrote, to rule out prototype
 * pollution.
 */
function place(file: File, path: string, operations: JsonObject): void {
  const steps = path.split(".");
  const last = steps.pop()!;
  const parent = steps.reduce<unknown>(child, operations);
  if (steps[0] !== "variables" || child(parent, last) !== null)
    throw badRequest(`The map's path "${path}" does not lead to a null among the variables.`);
  (parent as JsonObject)[last] = file;
}

function child(parent: unknown, key: string): unknown {
  const isThere = typeof parent === "object" && parent !== null && Object.hasOwn(parent, key);
  return isThere ? (parent as JsonObject)[key] : undefined;
}
