import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { delegateName } from "../data/store/createPrismaClient.ts";
import { describeEachDatabase } from "../testing/databases.ts";
import { toWireValue } from "../testing/prismaValues.ts";
import { OPEN, useGateway } from "../testing/startGateway.ts";
import { usePrisma } from "../testing/usePrisma.ts";
import { anyBlog, rangesOf } from "./testing/blog/anyBlog.ts";
import { blogSchema } from "./testing/blog/blogSchema.ts";
import { writesFor } from "./testing/writesFor.ts";

const CASES = 30;
const NAMES = ["Author", "Profile", "Post", "Tag", "Note"];

describeEachDatabase("the changes that hooks get", (database) => {
  describe.each(["foreignKeys", "prisma"])('with relationMode = "%s"', (relationMode) => {
    const heard = { onWrite: [], afterCommit: [] };
    const hooksOf = (name) => ({
      onWrite: (changes) => heard.onWrite.push([name, changes]),
      afterCommit: (changes) => heard.afterCommit.push([name, changes]),
    });
    const gateway = useGateway(database, blogSchema(database, relationMode), {
      models: Object.fromEntries(NAMES.map((name) => [name, { ...OPEN, hooks: hooksOf(name) }])),
    });
    const prisma = usePrisma(gateway);

    const textOf = (name, row) => {
      const { columns } = gateway.blueprint.datamodel.models.get(name);
      return name + JSON.stringify(columns.map((column) => toWireValue(column, row[column.name])));
    };
    /** Every row as Prisma Client reads it. */
    async function readRows() {
      const rows = new Set<string>();
      for (const name of NAMES)
        for (const row of await prisma.delegate(name).findMany()) rows.add(textOf(name, row));
      return rows;
    }

    test("turn the rows before a write into the rows after it", async () => {
      const { datamodel } = gateway.blueprint;
      const blogs = anyBlog(Object.fromEntries(datamodel.models));
      const writes = writesFor(datamodel, rangesOf(datamodel, relationMode), "db");
      let withSeveralModels = 0;

      const property = fc.asyncProperty(blogs, writes, async (blog, { model, method, args }) => {
        await prisma.load(blog);
        const rows = await readRows();
        heard.onWrite.length = heard.afterCommit.length = 0;
        const delegate = gateway.db[delegateName({ name: model })];
        await delegate[method](args).catch((error) =>
          expect(error.code, error.stack).toBeDefined(),
        );

        for (const [name, changes] of heard.onWrite) {
          for (const { before, after } of changes) {
            if (before) expect(rows).toContain(textOf(name, before));
            if (before) rows.delete(textOf(name, before));
            if (after) expect(rows).not.toContain(textOf(name, after));
            if (after) rows.add(textOf(name, after));
          }
        }
        expect(rows).toEqual(await readRows());
        expect(heard.afterCommit).toEqual(heard.onWrite);
        expect(new Map(heard.onWrite).size).toBe(heard.onWrite.length);
        if (heard.onWrite.length > 1) withSeveralModels++;
      });
      await fc.assert(property, { ...runs(CASES), unbiased: true });
      expect(withSeveralModels).toBeGreaterThan(0);
    });
  });
});
