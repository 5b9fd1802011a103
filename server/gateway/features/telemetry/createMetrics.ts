import { createRequire } from "node:module";
import type * as Prometheus from "prom-client";
import type { RequestRecord } from "../../pipeline/request/RequestRecord.ts";
import type { Services } from "../../pipeline/services/Services.ts";

const BUCKETS_SECONDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];
const MAX_OPERATION_NAMES = 200;
const MAX_ERROR_CODES = 50;

export interface Metrics {
  contentType: string;
  count(record: RequestRecord, route: string, status: number): void;
  print(): Promise<string>;
}

/**
 * Node's default metrics. Their collectors cannot be stopped, so all gateways of a process share
 * them.
 */
let processMetrics: Prometheus.Registry | undefined;

export function createMetrics({ primary, replica, redis }: Services): Metrics {
  // Loaded lazily, so that a gateway without metrics does not load prom-client.
  const { Registry, Counter, Gauge, Histogram, collectDefaultMetrics } = createRequire(
    import.meta.url,
  )("prom-client") as typeof Prometheus;
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  const registry = Registry.merge([processMetrics]);
  const about = (
    name: string,
    help: string,
    ...labelNames: string[]
  ): Prometheus.CounterConfiguration<string> & { collect?: never } => ({
    name: `trellis_${name}`,
    help,
    labelNames,
    registers: [registry],
  });

  const requests = new Counter(about("requests_total", "Requests answered.", "route", "status"));
  const errors = new Counter(about("errors_total", "Responses that had an error.", "code"));
  const durations = new Histogram({
    ...about("operation_duration_seconds", "From arrival to the response's head.", "type", "name"),
    buckets: BUCKETS_SECONDS,
  });
  const inUse = new Gauge(about("pool_in_use", "Database connections in use.", "database"));
  const waiting = new Gauge(about("pool_waiting", "Work that waits for a connection.", "database"));
  const up = new Gauge(about("dependency_up", "1 if it could last be reached.", "dependency"));
  const operationName = firstFew(MAX_OPERATION_NAMES);
  const errorCode = firstFew(MAX_ERROR_CODES);

  return {
    contentType: registry.contentType,
    count({ operation, errorCodes = [], elapsedMs }, route, status) {
      requests.inc({ route, status });
      for (const code of errorCodes) errors.inc({ code: errorCode(code) });
      if (!operation) return;
      const name = operation.name === undefined ? "(anonymous)" : operationName(operation.name);
      durations.observe({ type: operation.type, name }, elapsedMs / 1000);
    },
    print() {
      for (const [database, source] of Object.entries({ primary, replica })) {
        if (!source) continue;
        inUse.set({ database }, source.gate?.inUse ?? 0);
        waiting.set({ database }, source.gate?.waiting ?? 0);
        up.set({ dependency: database }, Number(source.isUp));
      }
      if (redis) up.set({ dependency: "redis" }, Number(redis.status === "ready"));
      return registry.metrics();
    },
  };
}

/** Bounds a label's cardinality: values after the first `max` become "(other)". */
function firstFew(max: number): (value: string) => string {
  const seen = new Set<string>();
  return (value) => {
    if (seen.has(value)) return value;
    if (seen.size >= max) return "(other)";
    // A slice of a document would keep the whole document alive.
    const copy = Buffer.from(value).toString();
    seen.add(copy);
    return copy;
  };
}
