import { type GraphQLField, type GraphQLSchema, isInterfaceType, isObjectType } from "graphql";
import { z } from "zod";
import { SetupError } from "../../errors/SetupError.ts";

/** What a hand-written field states in its `extensions.cost`. */
const fieldCost = z.strictObject({
  /** The most items that its list holds. */
  rows: z.int().positive().optional(),
  /** Added each time that it runs, for work that its response does not show. */
  extra: z.int().nonnegative().optional(),
});

export type FieldCost = z.output<typeof fieldCost>;

export function statedCost(field: GraphQLField<unknown, unknown>): FieldCost {
  return field.extensions.cost ?? {};
}

export function checkStatedCosts(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const { name, extensions } of Object.values(type.getFields())) {
      if (extensions.cost === undefined || fieldCost.safeParse(extensions.cost).success) continue;
      throw new SetupError(
        `${type.name}.${name}: extensions.cost takes whole numbers, as in { rows: 200, extra: 10 }.`,
      );
    }
  }
}
