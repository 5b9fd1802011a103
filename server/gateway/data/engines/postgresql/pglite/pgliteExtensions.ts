import type { Extension, Extensions, PGlite } from "@electric-sql/pglite";
import type { Datamodel } from "../../../../model/datamodel/Datamodel.ts";

/** The extensions that PGlite ships. Each slows every start, so only those in use are loaded. */
const SHIPPED = `amcheck bloom btree_gin btree_gist citext cube dict_int dict_xsyn earthdistance
  file_fdw fuzzystrmatch hstore intarray isn lo ltree moddatetime pageinspect pg_buffercache
  pg_freespacemap pg_stat_statements pg_surgery pg_trgm pg_visibility pg_walinspect pgcrypto seg
  tablefunc tcn tsm_system_rows tsm_system_time unaccent uuid-ossp`.split(/\s+/);

/** What a schema says when it needs an extension, which it need not declare. */
const SIGNS = {
  citext: /citext/i,
  pgcrypto: /pgcrypto|gen_random_bytes/,
  "uuid-ossp": /uuid[-_]ossp|uuid_generate_/,
  pg_trgm: /trgm/,
  btree_gin: /btree_gin/,
  btree_gist: /btree_gist/,
  hstore: /hstore/,
  ltree: /ltree/,
};

/** The extensions without which the schema's tables cannot be made. */
export function impliedExtensions({ files }: Datamodel): string[] {
  return Object.entries(SIGNS)
    .filter(([, sign]) => files.some(({ text }) => sign.test(text)))
    .map(([name]) => name);
}

/**
 * The extensions that the schema or a migration mentions. Any mention counts, as a script may create
 * one in dynamic SQL. One too many does no harm.
 */
export function mentionedExtensions({ files }: Datamodel, scripts: string[]): string[] {
  const texts = [...files.map(({ text }) => text), ...scripts];
  return SHIPPED.filter((name) => texts.some((text) => RegExp(`\\b${name}\\b`, "i").test(text)));
}

/** The extensions that a database has, and that this PGlite was started without. */
export async function missingExtensions(pglite: PGlite): Promise<string[]> {
  const { rows } = await pglite.query<{ name: string }>(
    "SELECT extname AS name FROM pg_extension EXCEPT SELECT name FROM pg_available_extensions",
  );
  return rows.map(({ name }) => name).filter((name) => SHIPPED.includes(name));
}

export async function loadExtensions(names: string[]): Promise<Extensions> {
  const extensions: Extensions = {};
  for (const name of names.includes("earthdistance") ? ["cube", ...names] : names) {
    const key = name.replace("-", "_");
    const module = (await import(`@electric-sql/pglite/contrib/${key}`)) as Record<
      string,
      Extension
    >;
    // Only its files. PGlite would write a library to preload into the folder's settings, and the
    // folder would then never open without it.
    extensions[key] = {
      name,
      setup: async (...args) => ({ bundlePath: (await module[key]!.setup(...args)).bundlePath }),
    };
  }
  return extensions;
}
