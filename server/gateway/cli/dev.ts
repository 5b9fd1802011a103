import type { Logger } from "pino";
import { connect, createLogger, IN_MEMORY } from "../createGateway.ts";
import type { Database } from "../database/Database.ts";
import { nameOf } from "../datamodel/Datamodel.ts";
import { assembleGateway, type Gateway } from "../Gateway.ts";
import { loadProject, type Project } from "./loadProject.ts";
import { type Flags, portOf } from "./parseCommandLine.ts";
import { report, say } from "./report.ts";
import { serve } from "./serve.ts";
import { watchSources } from "./watchSources.ts";

interface Running {
  project: Project;
  database: Database;
  /** Everything that the database was opened from. While it stays the same, so does the data. */
  recipe: string;
  gateway: Gateway<never>;
}

export async function dev(flags: Flags): Promise<void> {
  const address = { host: "127.0.0.1", port: portOf(flags) };
  const logger = createLogger();
  // Watching starts before a file is read, so that no save is missed. Reloads wait their turn.
  const watcher = watchSources(() => void (reloading = reloading.then(reload)));
  const load = async (previous?: Running): Promise<Running> =>
    launch(await loadProject(flags, watcher.add), logger, previous);

  const reload = async (): Promise<void> => {
    try {
      const previous = running;
      running = await load(previous);
      await previous.gateway.close();
      if (previous.database !== running.database) await previous.database.close();
      const wasEmptied =
        previous.database !== running.database && urlOf(running.project) === IN_MEMORY;
      say(wasEmptied ? "Reloaded, on a new and empty embedded database." : "Reloaded.");
    } catch (error) {
      report(error);
      say("Still serving the last version that worked.");
    }
  };

  const starting = load();
  let reloading: Promise<unknown> = starting;
  let running = await starting;

  try {
    await serve(
      (request, response) => running.gateway.listener(request, response),
      address,
      (endpoint) => say(banner(running.project, endpoint)),
    );
  } finally {
    watcher.close();
    await reloading;
    await running.gateway.close();
    await running.database.close();
  }
}

async function launch(project: Project, logger: Logger, previous?: Running): Promise<Running> {
  const { blueprint, root, exploring } = project;
  const { config, datamodel } = blueprint;
  const databaseUrl = urlOf(project);
  // Only a database that was built from the schema has to follow it.
  const recipe = JSON.stringify(
    databaseUrl
      ? [
          databaseUrl,
          datamodel.provider,
          config.limits.statementTimeoutMs,
          config.database,
          databaseUrl === IN_MEMORY && datamodel.files,
        ]
      : config.database.embeddedDir,
  );
  const database =
    previous?.recipe === recipe
      ? previous.database
      : await connect(blueprint, {
          databaseUrl,
          root,
          logger,
          readOnly: exploring?.canWrite === false,
        });
  const withGraphiql = { ...blueprint, config: { ...config, graphiql: config.graphiql || true } };
  return {
    project,
    database,
    recipe,
    gateway: assembleGateway(withGraphiql, { database, root: project.root, logger }),
  };
}

function urlOf({ databaseUrl, blueprint }: Project): string | undefined {
  return databaseUrl ?? (blueprint.config.database.embeddedDir ? undefined : IN_MEMORY);
}

function banner(project: Project, endpoint: string): string {
  const { exploring, blueprint } = project;
  const lines: string[] = [];
  if (exploring) {
    const hidden = exploring.hidden.map(nameOf).join(", ") || "none";
    lines.push(
      `Exploring: every model (${blueprint.datamodel.models.size}) is served to this machine, with no policy.`,
      `Columns that look secret are hidden: ${hidden}.`,
    );
    if (!exploring.canWrite) lines.push("The database is read-only. Add --write for mutations.");
  }
  if (urlOf(project) === IN_MEMORY)
    lines.push("The database is embedded and empty, and lasts until you stop.");
  return [...lines, `GraphiQL and the API: ${endpoint}`].join("\n");
}
