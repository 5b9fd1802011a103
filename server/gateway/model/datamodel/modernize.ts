import type { SchemaFile } from "./readSchemaFiles.ts";
import { type Block, scanBlocks } from "./scanBlocks.ts";

/** Stands in for the schema's own generators: it turns on the previews that add syntax. */
const PREVIEWS: SchemaFile = {
  path: "trellis-previews.prisma",
  text: `generator trellis {
  provider        = "prisma-client"
  previewFeatures = ["views", "postgresqlExtensions", "partialIndexes", "shardKeys"]
}
`,
};

/**
 * Rewrites, in memory, what Prisma 5 and 6 accepted and Prisma 7 does not. Every line keeps its
 * number, so that errors point into the user's own file.
 */
export function modernize(files: readonly SchemaFile[]): SchemaFile[] {
  const rewritten = files.map((file) => {
    const lines = file.text.split("\n");
    for (const block of scanBlocks(file)) {
      for (let index = block.start; index < block.start + block.lines.length; index++) {
        lines[index] = modernizeLine(block, lines[index]!);
      }
    }
    return { path: file.path, text: lines.join("\n"), original: file.text };
  });
  return [...rewritten, PREVIEWS];
}

function modernizeLine(block: Block, line: string): string {
  switch (block.keyword) {
    case "generator":
      return "";
    case "datasource":
      if (/^\s*(url|directUrl|shadowDatabaseUrl)\s*=/.test(line)) return "";
      return line.replace(/^\s*referentialIntegrity\b/, "relationMode");
    case "view":
      if (/^\s*@@index\b/.test(line)) return "";
      return line.replace(/(\s@@?)id\b/, "$1unique");
    default:
      return line;
  }
}
