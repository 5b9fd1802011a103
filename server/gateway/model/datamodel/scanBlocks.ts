import type { SchemaFile } from "./readSchemaFiles.ts";

/** A top-level block of a schema file. Prisma's parser reports neither lines nor views. */
export interface Block {
  keyword: string;
  name: string;
  path: string;
  /** The index of its first line in the file, from 0. */
  start: number;
  /** From the opening line to the closing one, without comments. */
  lines: string[];
}

const OPENING = /^\s*(datasource|generator|model|view|enum|type)\s+(\S+?)\s*\{/;
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;

export function scanBlocks({ path, text }: SchemaFile): Block[] {
  const code = text.replace(STRING_OR_COMMENT, (match) =>
    match.startsWith('"') ? match : match.replace(/[^\n]/g, ""),
  );
  const blocks: Block[] = [];
  let open: Block | undefined;
  code.split("\n").forEach((line, start) => {
    const [, keyword, name] = OPENING.exec(line) ?? [];
    if (keyword && name) open = { keyword, name, path, start, lines: [] };
    open?.lines.push(line);
    if (open && /\}\s*$/.test(line)) {
      blocks.push(open);
      open = undefined;
    }
  });
  return blocks;
}

/** `file:line` of the block, or of one of its fields. */
export function locate(block: Block, field?: string): string {
  const offset = block.lines.findIndex(
    (line, index) => index > 0 && line.trim().split(/\s/, 1)[0] === field,
  );
  return `${block.path}:${block.start + Math.max(offset, 0) + 1}`;
}
