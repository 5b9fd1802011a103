import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "graphql";
import { z } from "zod";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import { readTextFile } from "../../model/datamodel/readTextFile.ts";

const entries = z.union([
  z
    .object({ operations: z.array(z.object({ id: z.string(), body: z.string() })) })
    .transform(({ operations }) => operations.map(({ id, body }) => [id, body] as const)),
  z.record(z.string(), z.string()).transform((texts) => Object.entries(texts)),
]);

/** Each operation's text, by its id. */
export function readManifests(root: string, paths: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const path of paths) {
    const fault = (problem: string): SetupError =>
      new SetupError(`config.persistedOperations.manifest: ${path} ${problem}`);
    const attempt = <T>(problem: string, work: () => T): T => {
      try {
        return work();
      } catch (error) {
        throw fault(`${problem}: ${messageOf(error)}`);
      }
    };

    const file = resolve(root, path);
    if (!existsSync(file)) throw fault("is missing. Run trellis generate.");
    const { data } = entries.safeParse(
      attempt("is not JSON", (): unknown => JSON.parse(readTextFile(file))),
    );
    if (!data) throw fault("is neither an object of operations by id, nor Apollo's manifest.");
    for (const [name, text] of data) {
      const id = bareId(name);
      attempt(`has an operation, ${name}, that does not parse`, () => parse(text));
      if ((texts.get(id) ?? text) !== text) throw fault(`gives the id ${name} a second operation.`);
      texts.set(id, text);
    }
  }
  return texts;
}

/** An id without the `sha256:` prefix that some tools add. */
export function bareId(id: string): string {
  return id.replace(/^sha256:/, "");
}
