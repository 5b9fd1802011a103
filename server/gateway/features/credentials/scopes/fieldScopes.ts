import type { FieldNullability, InputFieldMap, SchemaTypes, TypeParam } from "@pothos/core";
import type { GraphQLField } from "graphql";
import type { ScopeRule, Scopes } from "../../../model/config/ScopeRule.ts";

type ScopeIn<Context> = Context extends { scopes: Scopes<infer Scope> } ? Scope : never;

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- How Pothos is extended.
  namespace PothosSchemaTypes {
    /* eslint-disable @typescript-eslint/no-unused-vars -- They must match the original's. */
    interface FieldOptions<
      Types extends SchemaTypes,
      ParentShape,
      Type extends TypeParam<Types>,
      Nullable extends FieldNullability<Type>,
      Args extends InputFieldMap,
      ResolveShape,
      ResolveReturnShape,
    > {
      /**
       * The scopes that a credential needs for this field. Callers without a list of scopes are not
       * restricted by it, so a resolver that bypasses the policies must still check its viewer.
       * @default false on a root field, and [] on any other
       */
      scopes?: ScopeRule<ScopeIn<Types["Context"]>>;
    }
    /* eslint-enable @typescript-eslint/no-unused-vars */
  }
}

/** The `scopes` option of a hand-written field. */
export function fieldScopes({ extensions }: GraphQLField<unknown, unknown>): ScopeRule | undefined {
  return (extensions.pothosOptions as { scopes?: ScopeRule } | undefined)?.scopes;
}
