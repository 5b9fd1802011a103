import { CriticalityLevel, diff } from "@graphql-inspector/core";
import { buildSchema, GraphQLError, type GraphQLSchema } from "graphql";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import { readTextFile } from "../../model/datamodel/readTextFile.ts";

const LEVELS = [
  ["breaking", CriticalityLevel.Breaking],
  ["dangerous", CriticalityLevel.Dangerous],
  ["safe", CriticalityLevel.NonBreaking],
] as const;

export interface SchemaChange {
  level: (typeof LEVELS)[number][0];
  message: string;
}

/** What changed since the SDL in a file, the worst first. */
export async function compareSchemas(oldPath: string, sdl: string): Promise<SchemaChange[]> {
  const changes = await diff(readSchema(oldPath), buildSchema(sdl));
  return LEVELS.flatMap(([level, theirs]) =>
    changes
      .filter(({ criticality }) => criticality.level === theirs)
      .map(({ message }) => ({ level, message })),
  );
}

function readSchema(path: string): GraphQLSchema {
  try {
    return buildSchema(readTextFile(path));
  } catch (error) {
    const line = error instanceof GraphQLError ? error.locations?.[0]?.line : undefined;
    throw new SetupError(
      `Cannot compare with ${path}${line ? `:${line}` : ""}: ${messageOf(error)}`,
    );
  }
}
