import { SetupError } from "../../errors/SetupError.ts";
import { buildModel, documented } from "./buildModel.ts";
import type { Column, Datamodel, Enum, Model } from "./Datamodel.ts";
import { linkRelations } from "./linkRelations.ts";
import { type LayoutSettings, markUuids } from "./markUuids.ts";
import { modernize } from "./modernize.ts";
import { emulatesRelations, findProvider, type ParsedField, parseSchema } from "./parseSchema.ts";
import { traitsOf } from "./ProviderTraits.ts";
import type { SchemaFile } from "./readSchemaFiles.ts";
import { locate, scanBlocks } from "./scanBlocks.ts";

export function buildDatamodel(
  sources: readonly SchemaFile[],
  layouts: LayoutSettings = {},
): Datamodel {
  const allBlocks = sources.flatMap(scanBlocks);
  const provider = findProvider(allBlocks);
  const files = modernize(sources);
  if (!provider) {
    // A datasource that is there but malformed is the parser's to explain.
    if (sources.some(({ text }) => /^\s*datasource\b/m.test(text))) parseSchema(files);
    throw new SetupError(
      `${sources[0]!.path}: the schema has no datasource. If it spans many files, name their folder.`,
    );
  }

  const parsed = parseSchema(files);
  const blocks = new Map(
    allBlocks
      .filter(({ keyword }) => keyword !== "generator" && keyword !== "datasource")
      .map((block) => [block.name, block]),
  );
  const enums = parsed.enums.map((type): Enum => {
    const location = locate(blocks.get(type.name)!);
    const values = type.values.map((value) => ({
      ...documented(value, location),
      dbName: value.dbName ?? value.name,
    }));
    return { ...documented(type, location), values };
  });

  const models = new Map<string, Model>();
  const parsedColumns = new Map<Column, ParsedField>();
  for (const source of parsed.models) {
    const indexes = parsed.indexes.filter((index) => index.model === source.name);
    const model = buildModel(source, blocks.get(source.name)!, indexes, enums);
    models.set(model.name, model);
    for (const field of source.fields) {
      const column = model.fields.get(field.name);
      if (column?.kind === "column") parsedColumns.set(column, field);
    }
  }
  linkRelations(parsed.models, models, blocks, emulatesRelations(allBlocks));
  const traits = traitsOf(provider);
  const uuidLayout = markUuids(traits, parsedColumns, layouts);
  return { provider, traits, models, enums, uuidLayout, files };
}
