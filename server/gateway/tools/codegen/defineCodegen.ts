import type { CodegenConfig } from "@graphql-codegen/cli";
import * as urql from "@graphql-codegen/typescript-urql";
import { manifestPlugin } from "./manifestPlugin.ts";
import { SCALAR_TYPES } from "./scalarTypes.ts";
import { typeName } from "./typeName.ts";
import { typesPlugin } from "./typesPlugin.ts";

export interface CodegenOptions {
  /**
   * The SDL file, which `trellis generate` writes.
   *
   * @default "schema.graphql"
   */
  schema?: string;
  /** Globs of the files that hold operations and fragments. */
  documents: string | string[];
  /** The `.ts` file to write. It imports only `urql` and `trellis-gateway/wire`. */
  output: string;
  /** A `.json` file to write the operations to, for the config's `persistedOperations`. */
  manifest?: string;
  /** The TypeScript types of your own scalars: `{ Email: "string" }`. */
  scalars?: Record<string, string>;
}

/** The plug-ins, each under the first module name that the generator tries for it. */
const PLUGINS: Record<string, object> = {
  "@graphql-codegen/trellis-types": { plugin: typesPlugin },
  "@graphql-codegen/trellis-manifest": { plugin: manifestPlugin },
  "@graphql-codegen/typescript-urql": urql,
};

/**
 * A GraphQL Code Generator config that writes types, guards and urql hooks.
 *
 * @example
 * export default defineCodegen({ documents: "src/*.graphql", output: "src/generated/hooks.ts" });
 */
export function defineCodegen({
  schema = "schema.graphql",
  documents,
  output,
  manifest,
  scalars,
}: CodegenOptions): CodegenConfig {
  return {
    schema,
    documents,
    // The default looks in the project's folder, where a strict package manager does not put them.
    pluginLoader: (name) => (PLUGINS[name] ?? import(name)) as never,
    generates: {
      [output]: {
        plugins: ["trellis-types", "typescript-urql"],
        config: {
          scalars: { ...SCALAR_TYPES, ...scalars },
          // A scalar with no type is an error, and never `any`.
          strictScalars: true,
          enumType: "string-literal",
          namingConvention: typeName,
          useTypeImports: true,
          gqlImport: "urql#gql",
        },
      },
      ...(manifest && { [manifest]: { plugins: ["trellis-manifest"] } }),
    },
  };
}
