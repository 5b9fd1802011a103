import { plugin as operationsPlugin } from "@graphql-codegen/typescript-operations";
import { isEnumType } from "graphql";
import { ResultShapes } from "../../api/documents/ResultShapes.ts";
import { documentResults } from "./documentResults.ts";
import { GuardPrinter } from "./GuardPrinter.ts";
import { typeName } from "./typeName.ts";

/** The types of typescript-operations, with doc comments, and a guard for each enum and fragment. */
export const typesPlugin: typeof operationsPlugin = async (schema, files, config, info) => {
  const { prepend = [], content } = await operationsPlugin(schema, files, config, info);
  const resultShapes = new ResultShapes(
    schema,
    files.flatMap(({ document }) => document ?? []),
  );

  const guards = new GuardPrinter(config.scalars as Record<string, string>);
  for (const type of Object.values(schema.getTypeMap())) {
    // Only the enums that the documents use have a type.
    if (isEnumType(type) && content.includes(`export type ${typeName(type.name)} =`))
      guards.addEnum(type);
  }
  for (const fragment of resultShapes.fragments)
    guards.addFragment(fragment.name.value, resultShapes.shapesOf(fragment));
  const { imports, code } = guards.print();

  return {
    prepend: [...prepend, ...imports],
    content: `${documentResults(content, resultShapes)}\n${code}\n`,
  };
};
