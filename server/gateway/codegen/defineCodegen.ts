import type { CodegenConfig } from "@graphql-codegen/cli";
import * as operations from "@graphql-codegen/typescript-operations";
import * as urql from "@graphql-codegen/typescript-urql";

export interface CodegenOptions {
  /** @default "schema.graphql" */
  schema?: string;
  /** Globs of the files that hold operations and fragments. */
  documents: string | string[];
  /** The `.ts` file to write. */
  output: string;
}

const PLUGINS: Record<string, unknown> = {
  "@graphql-codegen/typescript-operations": operations,
  "@graphql-codegen/typescript-urql": urql,
};

/** A GraphQL Code Generator config that writes typed urql hooks. */
export function defineCodegen({
  schema = "schema.graphql",
  documents,
  output,
}: CodegenOptions): CodegenConfig {
  return {
    schema,
    documents,
    // The default looks in the project's folder, where a strict package manager does not put them.
    pluginLoader: (name) => PLUGINS[name] as never,
    generates: {
      [output]: {
        plugins: ["typescript-operations", "typescript-urql"],
        config: {
          scalars: {
            UUID: "trellis-gateway/wire#Uuid",
            DateTime: "trellis-gateway/wire#IsoDateTime",
            Date: "string",
            LocalTime: "string",
            BigInt: "string",
            Decimal: "string",
            Bytes: "string",
            JSON: "unknown",
            Upload: "File",
          },
          // A scalar that is not named above is an error, and never `any`.
          strictScalars: true,
          enumType: "string-literal",
          useTypeImports: true,
          gqlImport: "urql#gql",
        },
      },
    },
  };
}
