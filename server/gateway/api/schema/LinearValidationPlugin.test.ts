import SchemaBuilder from "@pothos/core";
import ValidationPlugin, { PothosValidationPlugin } from "@pothos/plugin-validation";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { sqlite } from "../../testing/databases.ts";
import { blueprintOf, useGateway } from "../../testing/startGateway.ts";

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

test("a host's own builders keep Pothos's plug-in, and the gateway's skips derived fields", () => {
  expect(SchemaBuilder.plugins[ValidationPlugin]).toBe(PothosValidationPlugin);
  expect(SchemaBuilder.allowPluginReRegistration).toBe(false);

  const walk = vi.spyOn(PothosValidationPlugin.prototype, "onOutputFieldConfig");
  onTestFinished(() => walk.mockRestore());
  blueprintOf("sqlite", "model Note {\n id Int @id\n}");
  expect(walk).not.toHaveBeenCalled();

  const own = new SchemaBuilder({ plugins: [ValidationPlugin] });
  own.queryType({ fields: (t) => ({ one: t.int({ resolve: () => 1 }) }) });
  own.toSchema();
  expect(walk).toHaveBeenCalledOnce();
});

describe("a config that lists Pothos's plug-in", () => {
  const args = (t) => ({ n: t.arg.int().validate(small.transform((n) => n + 1)) });
  const listing = useGateway(sqlite, "model Note {\n id Int @id\n}", {
    pothos: { plugins: [ValidationPlugin] },
    extend: [
      (builder) =>
        builder.queryField("next", (t) => t.int({ args: args(t), resolve: (_, { n }) => n })),
    ],
  });

  test("validates once", async () => {
    expect(await listing.data("{ next(n: 1) }")).toEqual({ next: 2 });
    expect(await listing.error("{ next(n: 10) }")).toMatchObject({ code: "VALIDATION_ERROR" });
  });
});
