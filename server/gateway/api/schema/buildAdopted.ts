import SchemaBuilder, { PothosError } from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import type { GraphQLSchema } from "graphql";
import { SESSION } from "../../data/session/ResolverContext.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Blueprint } from "./Blueprint.ts";
import type { Derivation } from "./derivation/Derivation.ts";
import { GUARD_PLUGIN, guardOptions } from "./GuardPlugin.ts";

type Builder = Derivation["builder"];

const redirected = new WeakSet<Builder>();

/**
 * Builds the adopted schema: that of the project's own Pothos builder, with its own options and
 * plug-ins, and with the guard. The builder gains no type, so it can serve again, here or in the
 * project's old server.
 */
export function buildAdopted(given: object, blueprint: Omit<Blueprint, "schema">): GraphQLSchema {
  if (!(given instanceof SchemaBuilder)) {
    throw new SetupError(
      "config.builder comes from another copy of @pothos/core than the gateway's. " +
        "Install the version that the gateway has: `npm ls @pothos/core` shows both.",
    );
  }
  const builder = given as Builder;
  const { options } = builder;
  const { plugins = [] } = options;
  if (plugins.includes(PrismaPlugin)) redirectReads(builder);
  options.plugins = plugins.flatMap((name) =>
    name === PrismaPlugin ? [GUARD_PLUGIN, name] : name,
  ) as never;
  try {
    return builder.toSchema({ sortSchema: false, ...guardOptions(blueprint) });
  } catch (error) {
    throw error instanceof PothosError ? new SetupError(`config.builder: ${error.message}`) : error;
  } finally {
    options.plugins = plugins;
  }
}

/** Has plugin-prisma load nodes and relations with `ctx.db`, in the gateway's requests only. */
function redirectReads(builder: Builder): void {
  if (redirected.has(builder)) return;
  redirected.add(builder);
  const { prisma } = builder.options;
  const { client } = prisma;
  builder.options.prisma = {
    ...prisma,
    client(context: object) {
      if (SESSION in context && "db" in context) return context.db;
      return typeof client === "function" ? client(context as never) : client;
    },
  } as never;
}
