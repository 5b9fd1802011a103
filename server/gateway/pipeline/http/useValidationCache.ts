import type { DocumentNode, GraphQLError, ValidationRule } from "graphql";
import type { Plugin } from "graphql-yoga";

interface Validation {
  schema: unknown;
  rules: readonly ValidationRule[];
  errors: readonly GraphQLError[];
}

/**
 * Validates each document once. Yoga's own cache joins the names of all the rules into a key for
 * every request, and so also confuses two rules of one name. This one compares the rules
 * themselves. It comes after each plug-in that could add a rule.
 */
export function useValidationCache(): Plugin {
  const validations = new WeakMap<DocumentNode, Validation>();
  return {
    onValidate({ params, setResult }) {
      const {
        schema,
        documentAST,
        rules = [],
      } = params as Partial<Validation> & { documentAST: DocumentNode };
      const known = validations.get(documentAST);
      if (known && known.schema === schema && areSame(known.rules, rules))
        return setResult(known.errors as GraphQLError[]);
      return ({ result }) =>
        void validations.set(documentAST, { schema, rules, errors: result as GraphQLError[] });
    },
  };
}

function areSame(a: readonly ValidationRule[], b: readonly ValidationRule[]): boolean {
  return a.length === b.length && a.every((rule, index) => rule === b[index]);
}
