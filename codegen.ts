import type { CodegenConfig } from "@graphql-codegen/cli";

export default {
  schema: "schema.graphql",
  documents: "web/src/**/*.graphql",
  generates: {
    "web/src/generated/hooks.ts": {
      plugins: ["typescript-operations", "typescript-urql"],
      config: {
        scalars: {
          UUID: "trellis-gateway/wire#Uuid",
          DateTime: "trellis-gateway/wire#IsoDateTime",
        },
        // A scalar that is not named above is an error, and never `any`.
        strictScalars: true,
        enumType: "string-literal",
        useTypeImports: true,
        gqlImport: "urql#gql",
      },
    },
  },
} satisfies CodegenConfig;
