import type { DocumentNode, GraphQLError, ValidationRule } from "graphql";
import type { Plugin } from "graphql-yoga";

interface Verdict {
  schema: unknown;
  rules: readonly ValidationRule[];
  errors: readonly GraphQLError[];
}

/**
 * Validates each document once. Yoga's own cache spells out the names of all the rules for every
 * request. This one comes after each plug-in that could add a rule.
 */
export function useValidationCache(): Plugin {
  const verdicts = new WeakMap<DocumentNode, Verdict>();
  return {
    onValidate({ params, setResult }) {
      const {
        schema,
        documentAST,
        rules = [],
      } = params as Partial<Verdict> & { documentAST: DocumentNode };
      const known = verdicts.get(documentAST);
      if (known && known.schema === schema && areSame(known.rules, rules))
        return setResult(known.errors as GraphQLError[]);
      return ({ result }) =>
        void verdicts.set(documentAST, { schema, rules, errors: result as GraphQLError[] });
    },
  };
}

function areSame(a: readonly ValidationRule[], b: readonly ValidationRule[]): boolean {
  return a.length === b.length && a.every((rule, index) => rule === b[index]);
}
