import { buildDatamodel } from "../../model/datamodel/buildDatamodel.ts";
import type { SchemaFile } from "../../model/datamodel/readSchemaFiles.ts";
import { findOwnClient } from "./findOwnClient.ts";
import { writeClientTypes } from "./writeClientTypes.ts";
import { writeOwnClient } from "./writeOwnClient.ts";

/** Generates the Prisma Client from which a config takes its types. */
export async function generateClient(
  root: string,
  schemaPath: string,
  files: readonly SchemaFile[],
): Promise<void> {
  // Even where Prisma would find the fault itself, this names it by file and line, and at once.
  const datamodel = buildDatamodel(files);
  const own = findOwnClient(files);
  await (own ? writeOwnClient(root, schemaPath, files, own) : writeClientTypes(root, datamodel));
}
