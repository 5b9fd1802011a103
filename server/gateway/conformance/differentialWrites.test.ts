import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { delegateName } from "../data/store/createPrismaClient.ts";
import { GatewayError } from "../errors/GatewayError.ts";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { usePrisma } from "../testing/usePrisma.ts";
import { anyBlog, LONG_AGO, rangesOf } from "./testing/blog/anyBlog.ts";
import { blogSchema, JOIN_TABLE } from "./testing/blog/blogSchema.ts";
import {
  amended,
  disconnectingFirst,
  onlyGatewayRefuses,
  onlyPrismaRefuses,
  suitsPrisma,
} from "./testing/blog/differences.ts";
import { readBlog } from "./testing/blog/readBlog.ts";
import { writesFor } from "./testing/writesFor.ts";

const CASES = 30;

const BLOG = {
  Author: [{ id: -1, name: "a", changedAt: LONG_AGO }],
  Profile: [{ code: "p", name: "a", authorName: "a" }],
  Post: [{ id: -1, name: "a", authorId: -1, editorId: -1, changedAt: LONG_AGO }],
  Tag: [{ id: "t", name: "a" }],
  Note: [],
  [JOIN_TABLE]: [[-1, "'t'"]],
};

describeEachDatabase("the writer against Prisma Client", (database) => {
  describe.each(["foreignKeys", "prisma"])('with relationMode = "%s"', (relationMode) => {
    const gateway = useGateway(database, blogSchema(database, relationMode));
    const prisma = usePrisma(gateway);

    /** What a write comes to in each client, from the same rows. */
    async function writeWithBoth(blog, { model, method, args }) {
      const outcomeOf = async (delegate, args) => {
        // The result is null if the write has deleted the row that it began with.
        const { count, error } = (await delegate[method](args).catch((error) => ({ error }))) ?? {};
        return { count, error, rows: await readBlog(gateway, prisma) };
      };
      await prisma.load(blog);
      const before = await readBlog(gateway, prisma);
      const theirs = await outcomeOf(prisma.delegate(model), disconnectingFirst(args));
      await prisma.load(blog);
      const ours = await outcomeOf(gateway.db[delegateName({ name: model })], args);
      return { before, theirs, ours };
    }

    test("leaves the same rows", async () => {
      const { datamodel } = gateway.blueprint;
      const blogs = anyBlog(Object.fromEntries(datamodel.models));
      const writes = writesFor(datamodel, rangesOf(datamodel, relationMode), "db").filter((write) =>
        suitsPrisma(write, database.provider),
      );
      const seen = { changed: 0, refused: 0 };

      const property = fc.asyncProperty(blogs, writes, async (blog, write) => {
        const { before, theirs, ours } = await writeWithBoth(blog, write);
        const label = `Prisma: ${theirs.error?.message}\nThe gateway: ${ours.error?.message}`;
        if (ours.error) {
          expect(ours.error, label).toBeInstanceOf(GatewayError);
          expect(ours.rows, label).toEqual(before);
          if (!theirs.error)
            expect(
              onlyGatewayRefuses(write, ours.error, theirs.rows, database.provider),
              label,
            ).toBe(true);
          seen.refused++;
        } else if (theirs.error) {
          expect(onlyPrismaRefuses(write, theirs.error), label).toBe(true);
        } else {
          expect(ours.rows).toEqual(amended(theirs.rows, ours.rows, before));
          // Prisma counts no rows for an update that sets nothing.
          if (JSON.stringify(ours.rows) === JSON.stringify(before)) return;
          expect(ours.count).toBe(theirs.count);
          seen.changed++;
        }
      });
      await fc.assert(property, { ...runs(CASES), unbiased: true });

      const { numRuns } = runs(CASES);
      expect(seen.changed).toBeGreaterThan(numRuns / 4);
      expect(seen.refused).toBeGreaterThan(numRuns / 20);
    });

    describe("but on purpose", () => {
      /** What `pick` finds after an update of the row called "a": Prisma's, then the gateway's. */
      async function compare(model, data, pick) {
        const args = { where: { name: "a" }, data };
        const { theirs, ours } = await writeWithBoth(BLOG, { model, method: "update", args });
        return [theirs, ours].map(({ error, rows }) => error?.code ?? pick(rows));
      }
      const links = ({ links }) => links.join();
      const profiles = ({ Profile }) => Profile.map(({ authorName }) => authorName);

      test("a one-to-one connect does not take a row from another", async () => {
        const args = { data: { name: "b", author: { connect: { name: "a" } } } };
        const { theirs, ours } = await writeWithBoth(BLOG, {
          model: "Profile",
          method: "create",
          args,
        });
        expect([profiles(theirs.rows), ours.error.code]).toEqual([[null, "a"], "CONFLICT"]);
      });

      test("a one-to-one connectOrCreate makes room, as a create does", async () => {
        const profile = { connectOrCreate: { where: { name: "b" }, create: { name: "b" } } };
        expect(await compare("Author", { profile }, profiles)).toEqual(["P2002", [null, "a"]]);
      });

      test.each([
        ["Author", { edited: { set: [{ name: "z" }] } }],
        ["Post", { tags: { disconnect: [{ name: "z" }] } }],
        ["Post", { tags: { update: [{ where: { name: "z" }, data: {} }] } }],
      ])("an absent row is not passed over: %s %j", async (model, data) => {
        expect(await compare(model, data, () => "done")).toEqual(["done", "NOT_FOUND"]);
      });

      test("a disconnect moves @updatedAt, from either end", async () => {
        const edited = { disconnect: [{ name: "a" }] };
        expect(await compare("Author", { edited }, ({ Post }) => Post[0].changedAt)).toEqual([
          LONG_AGO,
          "now",
        ]);
      });

      test("a to-one disconnect obeys its condition", async () => {
        const editor = { disconnect: { name: "z" } };
        expect(await compare("Post", { editor }, ({ Post }) => Post[0].editorId)).toEqual([
          null,
          -1,
        ]);
      });

      if (database.provider === "mysql")
        test("a whole number's quotient is cut short, as on the other databases", async () => {
          const karma = { divide: 2 };
          expect(await compare("Author", { karma }, ({ Author }) => Author[0].karma)).toEqual([
            4, 3,
          ]);
        });

      if (database.provider === "mysql" && relationMode === "foreignKeys")
        test("skipDuplicates does not skip a row whose foreign key leads nowhere", async () => {
          const args = { data: [{ name: "b", authorId: -9 }], skipDuplicates: true };
          const { theirs, ours } = await writeWithBoth(BLOG, {
            model: "Post",
            method: "createMany",
            args,
          });
          expect([theirs.count, ours.error.code]).toEqual([0, "CONFLICT"]);
        });

      if (relationMode === "prisma")
        test("no key is left to lead nowhere", async () => {
          expect(await compare("Post", { editorId: -9 }, ({ Post }) => Post[0].editorId)).toEqual([
            -9,
            "CONFLICT",
          ]);
          expect(await compare("Post", { tags: { deleteMany: {} } }, links)).toEqual(["-1,t", ""]);
          expect(await compare("Tag", { id: "u" }, links)).toEqual(["-1,t", "-1,u"]);
        });
    });
  });
});
