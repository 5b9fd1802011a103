import { resolve } from "node:path";
import type { Logger } from "pino";
import type { Database } from "../data/database/Database.ts";
import { checkTables } from "../data/store/checkTables.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import { useExplain } from "../features/telemetry/useExplain.ts";
import { nameOf } from "../model/datamodel/Datamodel.ts";
import { createLogger } from "../pipeline/log/createLogger.ts";
import { assembleGateway } from "../startup/assembleGateway.ts";
import { connect, IN_MEMORY } from "../startup/createGateway.ts";
import type { Gateway } from "../startup/Gateway.ts";
import { readEnvironment } from "../startup/serve/readEnvironment.ts";
import { serveUntilSignal } from "../startup/serve/serveUntilSignal.ts";
import { loadProject, type Project } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";
import { report, say } from "./report.ts";
import { type SourceWatcher, watchSources } from "./watchSources.ts";

interface Running {
  project: Project;
  database: Database;
  /**
   * Everything that the database was opened from. A reload keeps the database if this is unchanged.
   */
  databaseInputs: string;
  gateway: Gateway<never>;
}

export async function dev(flags: Flags): Promise<void> {
  // Watching starts before a file is read, so that no save is missed. Reloads wait their turn.
  const watcher = watchSources(() => void (reloading = reloading.then(reload)));
  const load = async (): Promise<Project> => {
    const project = await loadProject(flags, watcher.add);
    watchOperations(project, watcher);
    return project;
  };

  const reload = async (): Promise<void> => {
    try {
      const previous = running;
      running = await launch(await load(), logger, previous);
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

  const starting = load().then(async (project) => {
    // Read after the project has loaded, since that loads its .env files.
    const { PORT, LOG_LEVEL } = process.env;
    const environment = readEnvironment({ PORT: flags.port ?? PORT, LOG_LEVEL });
    const logger = createLogger(environment.logLevel);
    return { environment, logger, first: await launch(project, logger) };
  });
  let reloading: Promise<unknown> = starting;
  const { environment, logger, first } = await starting;
  let running = first;

  try {
    await serveUntilSignal(
      {
        listener: (request, response) => running.gateway.listener(request, response),
        drain: () => running.gateway.drain(),
      },
      {
        ...environment,
        host: "127.0.0.1",
        logger,
        onListening: (origin) => say(banner(running.project, `${origin}/graphql`)),
      },
    );
  } finally {
    watcher.close();
    await reloading;
    await running.gateway.close();
    await running.database.close();
  }
}

function watchOperations({ blueprint: { config }, root }: Project, watcher: SourceWatcher): void {
  for (const path of config.rest?.operations ?? [])
    watcher.addGlob(root, /\.(graphql|gql)$/.test(path) ? path : `${path}/**/*`);
  for (const path of config.persistedOperations?.manifest ?? []) watcher.add(resolve(root, path));
}

async function launch(project: Project, logger: Logger, previous?: Running): Promise<Running> {
  const { blueprint, root, exploring } = project;
  const { config, datamodel } = blueprint;
  const databaseUrl = urlOf(project);
  // Only a database that was built from the schema has to follow it.
  const databaseInputs = JSON.stringify(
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
    previous?.databaseInputs === databaseInputs
      ? previous.database
      : await connect(blueprint, {
          databaseUrl,
          root,
          logger,
          readOnly: exploring?.canWrite === false,
        });
  // Reported but not fatal, since a schema that is being edited is often ahead of its database.
  await checkTables(blueprint, database).catch(report);
  const forDevelopment = {
    ...config,
    graphiql: config.graphiql || true,
    plugins: [...config.plugins, useExplain()],
  };
  try {
    await readStoredTypes(blueprint.datamodel, database);
    const resources = { database, root, logger };
    const gateway = assembleGateway<never>({ ...blueprint, config: forDevelopment }, resources);
    return { project, database, databaseInputs, gateway };
  } catch (error) {
    if (database !== previous?.database) await database.close();
    throw error;
  }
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
