import { createRequire } from "node:module";
import type * as OpenTelemetry from "@opentelemetry/api";
import type { Plugin } from "graphql-yoga";
import type { StatementWatcher } from "../../data/store/watchStatements.ts";
import { describeError } from "../../pipeline/log/describeError.ts";
import { recordOf, type RequestRecord } from "../../pipeline/request/RequestRecord.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { isProbe, methodOf, routeOf } from "./routeOf.ts";

const TRACEPARENT = /^(?!ff)[\da-f]{2}-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(?:-|$)/;
const MAX_SQL_LENGTH = 10_000;

/**
 * A span for each request, one in it for the operation, and one in that for each statement.
 * They hold names and SQL with placeholders, and no document or value.
 */
export function useTraces({ datamodel }: Services): Plugin {
  // Loaded lazily, so that a gateway without traces does not load OpenTelemetry.
  const api = createRequire(import.meta.url)("@opentelemetry/api") as typeof OpenTelemetry;
  const { context, trace, SpanKind, SpanStatusCode } = api;
  const tracer = trace.getTracer("trellis-gateway");
  const requestSpans = new WeakMap<RequestRecord, OpenTelemetry.Span>();

  const watchUnder =
    (parent: OpenTelemetry.Context): StatementWatcher =>
    (sql, role) => {
      const attributes = {
        "db.system.name": datamodel.provider,
        "db.query.text": sql.slice(0, MAX_SQL_LENGTH),
        "trellis.database": role,
      };
      const verb = /[a-z]+/i.exec(sql)?.[0].toUpperCase() ?? "SQL";
      const span = tracer.startSpan(verb, { kind: SpanKind.CLIENT, attributes }, parent);
      return (error) => {
        if (error !== undefined) {
          const { code, type } = describeError(error);
          span.setAttribute("error.type", code ?? type).setStatus({ code: SpanStatusCode.ERROR });
        }
        span.end();
      };
    };

  return {
    onRequest({ request }) {
      if (isProbe(request)) return;
      const record = recordOf(request);
      const attributes = { "http.request.method": request.method, "trellis.request_id": record.id };
      const parent = parentOf(request, api);
      const span = tracer.startSpan(request.method, { kind: SpanKind.SERVER, attributes }, parent);
      requestSpans.set(record, span);
      if (trace.isSpanContextValid(span.spanContext())) record.traceId = span.spanContext().traceId;
    },
    instrumentation: {
      async operation({ request }, run) {
        const record = recordOf(request);
        const requestSpan = requestSpans.get(record);
        if (!requestSpan) return run();
        const parent = trace.setSpan(context.active(), requestSpan);
        const span = tracer.startSpan("GraphQL operation", {}, parent);
        const active = trace.setSpan(parent, span);
        if (span.isRecording()) record.watch = watchUnder(active);
        try {
          // A resolver's own spans then fall under the operation's.
          await context.with(active, run);
        } finally {
          // A subscription's events would add to the trace for as long as it stayed open.
          if (record.operation?.type === "subscription") record.watch = undefined;
          const { type, name } = record.operation ?? {};
          if (type) span.updateName(name ? `${type} ${name}` : type);
          span.setAttributes({ "graphql.operation.type": type, "graphql.operation.name": name });
          span.end();
        }
      },
    },
    onResponse({ request, response: { status } }) {
      const record = recordOf(request);
      const span = requestSpans.get(record);
      if (!span) return;
      const route = routeOf(request);
      span.updateName(`${methodOf(request)} ${route}`).setAttributes({
        "http.route": route,
        "http.response.status_code": status,
        "trellis.error_codes": record.errorCodes,
      });
      if (status >= 500 || record.errorCodes?.includes("INTERNAL_ERROR"))
        span.setStatus({ code: SpanStatusCode.ERROR });
      span.end();
    },
  };
}

/** The span of a server that wraps ours, or else the caller's. */
function parentOf(
  { headers }: Request,
  { context, propagation, trace }: typeof OpenTelemetry,
): OpenTelemetry.Context {
  if (trace.getSpanContext(context.active())) return context.active();
  const extracted = propagation.extract(context.active(), headers, {
    keys: (carrier) => [...carrier.keys()],
    get: (carrier, name) => carrier.get(name) ?? undefined,
  });
  // A provider may have been registered without a propagator.
  const [, traceId, spanId, flags] = TRACEPARENT.exec(headers.get("traceparent") ?? "") ?? [];
  if (!traceId || trace.getSpanContext(extracted)) return extracted;
  const caller = { traceId, spanId: spanId!, traceFlags: parseInt(flags!, 16), isRemote: true };
  return trace.setSpanContext(extracted, caller);
}
