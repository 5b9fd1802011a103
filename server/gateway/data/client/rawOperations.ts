import { explainRefusal } from "../session/explainRefusal.ts";
import type { Session } from "../session/Session.ts";
import type { PrismaTransaction } from "../store/createPrismaClient.ts";
import { mayWrite } from "./mayWrite.ts";
import { checkParameter, parseTemplate } from "./sqlFragments.ts";

type Run = (session: Session) => Promise<unknown>;

/** The methods that send plain SQL. Each checks its arguments, and returns what sends them. */
export const rawOperations: Record<string, (query: unknown, values: unknown[]) => Run> = {
  $queryRaw: (query, values) => template("$queryRaw", query, values),
  $executeRaw: (query, values) => template("$executeRaw", query, values),
  $queryRawUnsafe: (query, values) => text("$queryRawUnsafe", query, values),
  $executeRawUnsafe: (query, values) => text("$executeRawUnsafe", query, values),
};

function template(method: "$queryRaw" | "$executeRaw", query: unknown, given: unknown[]): Run {
  const { strings, values } = parseTemplate(method, query, given);
  const parts = Object.assign([...strings], { raw: strings });
  return sending(
    (prisma) => prisma[method](parts, ...values),
    method === "$executeRaw" || mayWrite({ strings }),
  );
}

function text(
  method: "$queryRawUnsafe" | "$executeRawUnsafe",
  sql: unknown,
  given: unknown[],
): Run {
  if (typeof sql !== "string") throw new TypeError(`${method} takes its SQL as a string.`);
  const values = given.map((value) => checkParameter(method, value));
  return sending(
    (prisma) => prisma[method](sql, ...values),
    method === "$executeRawUnsafe" || mayWrite({ strings: [sql] }),
  );
}

function sending(send: (prisma: PrismaTransaction) => Promise<unknown>, isWrite: boolean): Run {
  return (session) =>
    session.runSql(({ prisma }) => send(prisma), isWrite).catch(explainRefusal(session));
}
