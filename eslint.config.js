import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { noProviderChecks } from "./scripts/lint/engineRules.js";
import { importDirections } from "./scripts/lint/importDirections.js";
import { unguardedReasons } from "./scripts/lint/unguardedReasons.js";

const TESTS = ["**/*.test.ts", "**/testing/**"];

export default defineConfig(
  globalIgnores(["**/dist/", "**/generated/", ".data/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: TESTS,
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "CallExpression[callee.object.name=fc][callee.property.name=assert]:not(:has(CallExpression[callee.name=runs]))",
          message: "Pass runs(count), or npm run test:slow cannot scale this property.",
        },
      ],
    },
  },
  // The compiler checks the scripts' names, and knows Node's globals.
  { files: ["scripts/**/*.js"], rules: { "no-undef": "off" } },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // `async` with no `await` is how a function turns what it throws into a rejection.
      "@typescript-eslint/require-await": "off",
    },
  },
  {
    files: ["**/*.{js,ts,tsx}"],
    ignores: TESTS,
    plugins: { trellis: { rules: { "import-directions": importDirections } } },
    rules: { "trellis/import-directions": "error" },
  },
  noProviderChecks,
  {
    files: ["server/app/**/*.ts"],
    ignores: TESTS,
    plugins: { platform: { rules: { "unguarded-reasons": unguardedReasons } } },
    rules: { "platform/unguarded-reasons": "error" },
  },
  {
    files: ["web/src/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      "no-restricted-imports": [
        "error",
        ...["urql", "@urql/core"].map((name) => ({
          name,
          importNames: ["gql", "useQuery", "useMutation", "useSubscription", "useClient"],
          message: "Write the operation in a .graphql file, and use its generated hook.",
        })),
        "graphql",
        "graphql-tag",
      ],
    },
  },
);
