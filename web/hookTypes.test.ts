import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const PRELUDE = `
  import type { IsoDateTime, Uuid } from "trellis-gateway/wire";
  import { useMyContentQuery } from "./src/generated/hooks.ts";
  const [{ data }] = useMyContentQuery({ variables: { first: 1 } });
  const item = data!.myContents.nodes[0]!;`.split("\n");

/** The lines that the compiler refuses, under the project's own options. */
function refused(lines: string[]) {
  const root = join(import.meta.dirname, "..");
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const path = join(root, "web/probe.ts");
  const source = [...PRELUDE, ...lines];
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? source.join("\n") : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start }) => source[file.getLineAndCharacterOfPosition(start).line],
  );
}

test("a hook's ids and instants are branded strings, and its enums are literals", () => {
  const right = [
    "item.contentId satisfies Uuid & string;",
    "item.createdAt satisfies IsoDateTime & string;",
    'item.visibility satisfies "private" | "unlisted" | "public";',
    'item.type = "folder";',
  ];
  // `any` would pass every one of these.
  const wrong = [
    "item.createdAt satisfies Date;",
    "item.createdAt satisfies Uuid;",
    "item.contentId satisfies IsoDateTime;",
    "item.contentId satisfies Uint8Array;",
    'item.contentId = "6ccd780c-baba-1026-9564-5b8c656024db";',
    'item.createdAt = "2026-03-01T12:00:00.000Z";',
    'item.type = "book";',
  ];
  expect(refused([...right, ...wrong])).toEqual(wrong);
});
