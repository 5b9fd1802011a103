import { type LevelWithSilent, levels } from "pino";
import { isRedisUrl } from "../../data/redis/connectRedis.ts";
import { SetupError } from "../../errors/SetupError.ts";

const LOG_LEVELS = [...Object.keys(levels.values), "silent"];
const MAX_DRAIN_DELAY_MS = 600_000;

export interface Environment {
  port: number;
  databaseUrl: string | undefined;
  replicaUrl: string | undefined;
  redisUrl: string | undefined;
  logLevel: LevelWithSilent;
  drainDelayMs: number;
}

/**
 * Reads the environment's variables, and reports all bad ones at once. An empty one counts as
 * unset.
 */
export function readEnvironment(env: NodeJS.ProcessEnv): Environment {
  const faults: string[] = [];
  const read = (
    name: string,
    isValid: (text: string) => boolean,
    form: string,
  ): string | undefined => {
    const text = env[name]?.trim() || undefined;
    // A URL is not quoted, as it may hold a password.
    const quoted = name.endsWith("_URL") ? "" : `, not ${JSON.stringify(text)}`;
    if (text !== undefined && !isValid(text)) faults.push(`${name} must be ${form}${quoted}.`);
    return text;
  };
  const readNumber = (name: string, max: number): string | undefined =>
    read(name, (text) => /^\d+$/.test(text) && Number(text) <= max, `a number from 0 to ${max}`);

  const environment = {
    port: Number(readNumber("PORT", 65535) ?? 4000),
    databaseUrl: read(
      "DATABASE_URL",
      (text) => isServerUrl(text) || /^(file:|:memory:$)/.test(text),
      "a valid postgresql:, mysql: or file: URL",
    ),
    replicaUrl: read("DATABASE_REPLICA_URL", isServerUrl, "a valid postgresql: or mysql: URL"),
    redisUrl: read("REDIS_URL", isRedisUrl, "a valid redis: or rediss: URL"),
    logLevel: (read(
      "LOG_LEVEL",
      (text) => LOG_LEVELS.includes(text.toLowerCase()),
      `one of ${LOG_LEVELS.join(", ")}`,
    )?.toLowerCase() ?? "info") as LevelWithSilent,
    drainDelayMs: Number(readNumber("TRELLIS_DRAIN_DELAY_MS", MAX_DRAIN_DELAY_MS) ?? 0),
  };
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return environment;
}

function isServerUrl(text: string): boolean {
  return /^(postgres(ql)?|mysql|mariadb):/i.test(text) && URL.canParse(text);
}
