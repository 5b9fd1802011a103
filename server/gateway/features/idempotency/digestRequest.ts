import { createHash } from "node:crypto";
import { type ExecutionArgs, print } from "graphql";

/** A hash of a request that ignores white space, key order and a multipart boundary. */
export async function digestRequest(args: ExecutionArgs): Promise<Buffer> {
  const files: File[] = [];
  const canonical = (_key: string, value: unknown): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    if (!isFile(value))
      return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
    files.push(value);
    return { name: value.name, type: value.type, size: value.size };
  };
  const parts = [print(args.document), args.operationName ?? null, args.variableValues ?? {}];
  const hash = createHash("sha256").update(JSON.stringify(parts, canonical));
  for (const file of files) hash.update(new Uint8Array(await file.arrayBuffer()));
  return hash.digest();
}

function isFile(value: object): value is File {
  return typeof (value as Partial<File>).arrayBuffer === "function";
}
