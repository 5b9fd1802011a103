import type { SchemaFile } from "./readSchemaFiles.ts";
import { scanBlocks } from "./scanBlocks.ts";

const VALUE = String.raw`\s*=\s*(env\s*\(\s*)?"((?:[^"\\\n]|\\.)*)"`;

/** A URL of a Prisma 5 or 6 datasource: the variable that it names, or its own text. */
export function findDatasourceUrl(
  files: readonly SchemaFile[],
  key: "url" | "directUrl" = "url",
): {
  variable?: string;
  text?: string;
} {
  const datasource = files.flatMap(scanBlocks).find(({ keyword }) => keyword === "datasource");
  const line = RegExp(`^\\s*${key}${VALUE}`, "m");
  const [, isVariable, quoted] = line.exec(datasource?.lines.join("\n") ?? "") ?? [];
  const text = quoted?.replace(/\\(["\\/])/g, "$1");
  return isVariable ? { variable: text } : { text };
}
