import { OperationTypeNode } from "graphql";
import type { Feature } from "../../pipeline/services/Feature.ts";
import { type IdempotencyConfigKeys, idempotencySchema } from "./IdempotencyConfig.ts";
import { useIdempotency } from "./useIdempotency.ts";

const KEY_HEADER = {
  name: "Idempotency-Key",
  in: "header",
  description: "A call that is sent again with the same key runs once.",
  schema: { type: "string" },
};

/** Runs a mutation once for each `Idempotency-Key`. */
export const idempotencyFeature: Feature<IdempotencyConfigKeys> = {
  config: { idempotency: idempotencySchema },
  plugins: (services) => ({ answer: useIdempotency(services) }),
  openApi: ({ config }) => ({
    forOperation: ({ operation }) =>
      config.idempotency && operation === OperationTypeNode.MUTATION
        ? { parameters: [KEY_HEADER], errorStatuses: [422] }
        : {},
  }),
};
