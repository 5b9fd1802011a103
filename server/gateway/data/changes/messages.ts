import { z } from "zod";
import type { Datamodel, Model } from "../../model/datamodel/Datamodel.ts";
import { type Commit, writtenRow } from "./Commit.ts";

const names = z.array(z.string());
const cell = z.union([z.string(), z.number(), z.boolean()]);

const message = z.object({
  from: z.string(),
  /** How many commits the sender has announced. A jump shows that some were lost. */
  count: z.int(),
  isLeaving: z.boolean().optional(),
  commit: z
    .object({
      models: names,
      rows: z.array(z.tuple([z.string(), z.array(cell), names.nullable()])),
      incomplete: names,
    })
    .optional(),
});

/** What instances tell each other. One without a commit is a heartbeat. */
export interface Message extends Omit<z.output<typeof message>, "commit"> {
  commit?: Commit | undefined;
}

export function encodeMessage({ commit, ...rest }: Message): string {
  const namesOf = (models: ReadonlySet<Model>): string[] => Array.from(models, ({ name }) => name);
  return JSON.stringify({
    ...rest,
    commit: commit && {
      models: namesOf(commit.models),
      rows: commit.rows.map(({ model, key, columns }) => [model.name, key, columns]),
      incomplete: namesOf(commit.incomplete),
    },
  });
}

/** During a deployment the sender may have another schema. Models unknown here are left out. */
export function decodeMessage(text: string, { models }: Datamodel): Message {
  const { commit, ...rest } = message.parse(JSON.parse(text));
  if (!commit) return rest;
  const known = (list: string[]): Set<Model> =>
    new Set(list.flatMap((name) => models.get(name) ?? []));
  const rows = commit.rows.flatMap(([name, key, columns]) => {
    const model = models.get(name);
    return model?.key.length === key.length ? [writtenRow(model, key, columns)] : [];
  });
  return {
    ...rest,
    commit: { models: known(commit.models), rows, incomplete: known(commit.incomplete) },
  };
}
