import { expect, test } from "vitest";
import { z } from "zod";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const small = z.int().max(9);
const holdsSmall = z.object({ n: small });

const gateway = useGateway(sqlite, "model Note {\n id Int @id\n}", {
  extend: [
    (builder) => {
      const plain = builder.inputType("Plain", { fields: (t) => ({ n: t.int() }) });
      const inner = builder.inputType("Inner", {
        fields: (t) => ({ n: t.int({ validate: small }) }),
      });
      const outer = builder.inputType("Outer", {
        fields: (t) => ({ inner: t.field({ type: inner }), plain: t.field({ type: plain }) }),
      });
      const whole = builder.inputType("Whole", {
        fields: (t) => ({ n: t.int() }),
        validate: holdsSmall,
      });
      builder.queryFields((t) => {
        const field = (args, options = {}) => t.int({ args, resolve: () => 0, ...options });
        return {
          plain: field({ in: t.arg({ type: plain }) }),
          option: field({ n: t.arg.int({ validate: small }) }),
          chained: field({ n: t.arg.int().validate(small) }),
          together: field({ n: t.arg.int() }, { validate: holdsSmall }),
          wrapped: field(t.validate({ n: t.arg.int() }, holdsSmall)),
          whole: field({ in: t.arg({ type: whole }) }),
          deep: field({ in: t.arg({ type: outer }) }),
          deepAgain: field({ in: t.arg({ type: [outer] }) }),
        };
      });
    },
  ],
});

test.each([
  "option(n: #)",
  "chained(n: #)",
  "together(n: #)",
  "wrapped(n: #)",
  "whole(in: { n: # })",
  "deep(in: { inner: { n: # } })",
  "deepAgain(in: [{ inner: { n: # } }])",
])("%s is still validated", async (field) => {
  expect(await gateway.data(`{ a: ${field.replace("#", "9")} }`)).toEqual({ a: 0 });
  expect(await gateway.error(`{ ${field.replace("#", "10")} }`)).toMatchObject({
    code: "VALIDATION_ERROR",
  });
});
