import type { Column, Datamodel } from "../model/datamodel/Datamodel.ts";
import { looksSecret } from "../model/policy/looksSecret.ts";
import { useLoopbackOnly } from "../pipeline/http/useLoopbackOnly.ts";
import { type FullConfig, parseConfig } from "../startup/parseConfig.ts";

/** Serves every model to anyone on this machine, but for the columns that look secret. */
export function exploreConfig(
  datamodel: Datamodel,
  canWrite: boolean,
): { config: FullConfig; hidden: Column[] } {
  const hidden: Column[] = [];
  const models = Array.from(datamodel.models.values(), (model) => {
    const secrets = model.columns.filter(looksSecret);
    hidden.push(...secrets);
    const write = canWrite && !model.isView;
    const fields = { except: secrets.map(({ name }) => name) };
    const showsNothing = secrets.length === model.fields.size;
    return showsNothing
      ? []
      : [
          [
            model.name,
            { read: true, create: write, update: write, delete: write, fields },
          ] as const,
        ];
  });
  return {
    config: parseConfig({
      models: Object.fromEntries(models.flat()),
      plugins: [useLoopbackOnly()],
    }),
    hidden,
  };
}
