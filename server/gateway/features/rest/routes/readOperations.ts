import { readdirSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { type DefinitionNode, GraphQLError, parse, Source } from "graphql";
import { SetupError } from "../../../errors/SetupError.ts";
import { readTextFile } from "../../../model/datamodel/readTextFile.ts";

/** All that these files define, and the `.graphql` and `.gql` files below these folders. */
export function readOperations(root: string, paths: readonly string[]): DefinitionNode[] {
  const faults: string[] = [];
  const files = paths.flatMap((path) => {
    const full = resolve(root, path);
    const stats = statSync(full, { throwIfNoEntry: false });
    if (stats) return stats.isDirectory() ? filesIn(full) : full;
    faults.push(`config.rest.operations: there is no file or folder at ${path}.`);
    return [];
  });
  const definitions = [...new Set(files)].flatMap((file) => {
    try {
      return parse(new Source(readTextFile(file), relative(root, file))).definitions;
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      faults.push(withPlace(error));
      return [];
    }
  });
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return definitions;
}

/** As `file:line:column: why`. */
export function withPlace({ source, locations, message }: GraphQLError): string {
  const [place] = locations ?? [];
  return source && place ? `${source.name}:${place.line}:${place.column}: ${message}` : message;
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path);
      return /\.(graphql|gql)$/.test(entry.name) ? path : [];
    });
}
