import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import * as trellis from "../index.ts";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const [, RECIPES] = readFileSync(new URL("../../../docs/hooks.md", import.meta.url), "utf8").split(
  "## Recipes",
);
const blocks = (language: string) =>
  Array.from(
    RECIPES.matchAll(new RegExp(`^\`{3}${language}\n([^]*?)^\`{3}`, "gm")),
    ([, code]) => code,
  );

/** The exports of one of the page's examples. */
function load(code: string) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const exports = {};
  new Function("exports", "require", "defineGateway", outputText)(
    exports,
    () => trellis,
    trellis.defineGateway,
  );
  return exports;
}

const [audit, softDelete, outbox] = blocks("ts").map(load);
const ANN = { id: new Uint8Array(16).fill(7) };

describeEachDatabase("the recipes of docs/hooks.md", (database) => {
  const gateway = useGateway(database, blocks("prisma").join("\n"), {
    viewer: () => ANN,
    models: Object.assign({}, ...[audit, softDelete, outbox].map((each) => each.default.models)),
  });
  const all = () => gateway.db.$unguarded;

  test("the audit log has who changed what, and nothing that was undone", async () => {
    await gateway.data(`mutation {
      createAccounts(data: [{ plan: "free" }, { plan: "team" }]) { __typename }
      updateAccount(id: 1, data: { plan: "pro" }) { id }
    }`);
    await all().account.delete({ where: { id: 2 } });
    const undone = all().$transaction(async (tx) => {
      await tx.account.deleteMany();
      throw new Error("Undo.");
    });
    await expect(undone).rejects.toThrow("Undo.");

    const entries = await all().auditEntry.findMany({ orderBy: { id: "asc" } });
    expect(entries.map((e) => [e.actorId, e.action, e.accountId, e.before, e.after])).toEqual([
      [ANN.id, "create", 1, null, { plan: "free" }],
      [ANN.id, "create", 2, null, { plan: "team" }],
      [ANN.id, "update", 1, { plan: "free" }, { plan: "pro" }],
      [null, "delete", 2, { plan: "team" }, null],
    ]);
  });

  test("a soft delete hides a topic and its replies, and keeps their rows", async () => {
    for (const id of [1, 2])
      await all().topic.create({ data: { id, replies: { create: { id } } } });
    await gateway.data(
      `mutation { updateTopic(id: 1, data: { deletedAt: "2026-01-01T00:00:00Z" }) { id } }`,
    );
    await expect(all().topic.deleteMany()).rejects.toThrow("Set a topic's deletedAt instead.");

    expect(await gateway.db.topic.findMany()).toMatchObject([{ id: 2 }]);
    expect(await gateway.db.reply.findMany()).toMatchObject([{ id: 2 }]);
    expect([await all().topic.count(), await all().reply.count()]).toEqual([2, 2]);
  });

  test("the outbox has one event for each payment, until it is delivered", async () => {
    await all().purchase.createMany({ data: [{ id: 1 }, { id: 2 }] });
    const pay = "updatePurchase(id: 2, data: { isPaid: true }) { id }";
    await gateway.data(`mutation { first: ${pay} again: ${pay} }`);

    const fail = () => Promise.reject(new Error("The broker is down."));
    await expect(outbox.deliver(gateway.db, fail)).rejects.toThrow("The broker is down.");
    const sent = [];
    await outbox.deliver(gateway.db, (event) => sent.push(event));
    await outbox.deliver(gateway.db, (event) => sent.push(event));
    expect(sent).toEqual([{ id: 1, name: "paid", payload: { id: 2 } }]);
  });
});
