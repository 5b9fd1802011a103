import { defineCodegen } from "./server/gateway/tools/codegen/index.ts";

export default defineCodegen({
  documents: "web/src/**/*.graphql",
  output: "web/src/generated/hooks.ts",
  manifest: "web/src/generated/operations.json",
});
