import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { CONFIG, idOf, MODELS, ROOT } from "../rest/testing/blog.ts";

const token = "0123456789-for-the-metrics-0123456789";
const UUID = /^[\da-f-]{36}$/;

const exporter = new InMemorySpanExporter();
beforeAll(() => {
  const spanProcessors = [new SimpleSpanProcessor(exporter)];
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  return () => (trace.disable(), context.disable());
});

const quiet = useGateway(sqlite, MODELS);
const gateway = useGateway(
  sqlite,
  MODELS,
  {
    ...CONFIG,
    models: { ...CONFIG.models, User: { read: true, create: true } },
    telemetry: { logRequests: true, metrics: { token }, traces: true },
    extend: [
      ...CONFIG.extend,
      (builder) =>
        builder.queryFields((t) => ({
          blurt: t.int({
            args: { words: t.arg.stringList() },
            resolve: (_, { words }, { request }) =>
              Promise.reject(new Error(`Bad ${words} of ${request.headers.get("cookie")}`)),
          }),
          traced: t.int({ resolve: () => (trace.getTracer("own").startSpan("own").end(), 1) }),
        })),
    ],
  },
  { root: ROOT },
);
beforeEach(() => {
  exporter.reset();
  gateway.logs.length = 0;
});

const post = (body: object, headers = {}, { origin } = gateway) =>
  fetch(`${origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });

test("by default there is an id, and no request log, span, metrics or SQL", async () => {
  const response = await post({ query: "{ users { totalCount } }" }, { "x-explain": "1" }, quiet);
  expect(response.headers.get("x-request-id")).toMatch(UUID);
  expect(await response.text()).not.toContain("SELECT");
  expect([quiet.logs, exporter.getFinishedSpans()]).toEqual([[], []]);
  expect((await fetch(`${quiet.origin}/metrics`)).status).toBe(404);
});

describe("logs", () => {
  test("a request is one line, with no variable in it", async () => {
    const response = await fetch(
      `${gateway.origin}/graphql?query=query Find($n:String){users(where:{name:{equals:$n}}){totalCount}}&variables={"n":"hush"}`,
    );
    await fetch(`${gateway.origin}/health/ready`);
    expect(gateway.logs.map(({ pid: _, hostname: __, ...line }) => line)).toEqual([
      {
        level: 30,
        time: expect.any(Number),
        msg: "Answered a request.",
        requestId: response.headers.get("x-request-id"),
        traceId: exporter.getFinishedSpans()[0].spanContext().traceId,
        method: "GET",
        route: "/graphql",
        operationType: "query",
        operationName: "Find",
        status: 200,
        durationMs: expect.any(Number),
      },
    ]);
  });

  test("a REST call is logged under its template", async () => {
    const { status, headers } = await fetch(`${gateway.origin}/rest/posts/${idOf(9)}`, {
      method: "DELETE",
    });
    const requestId = headers.get("x-request-id");
    expect(gateway.logs).toMatchObject([
      { requestId, status, method: "DELETE", route: "/posts/{id}" },
    ]);
    expect(exporter.getFinishedSpans().at(-1).name).toBe("DELETE /posts/{id}");
  });

  test.each([
    ["Root=1-67891233-abcdef", /^Root=1-67891233-abcdef$/],
    ['a","level":60', UUID],
    ["x".repeat(129), UUID],
    ["", UUID],
  ])("the header, the masked error and the log share an id, given %j", async (given, form) => {
    const response = await post({ query: "{ blurt }" }, { "x-request-id": given });
    const requestId = response.headers.get("x-request-id");
    expect(requestId).toMatch(form);
    expect((await response.json()).errors[0].extensions.requestId).toBe(requestId);
    expect(gateway.logs).toMatchObject([
      { requestId, msg: "A request failed." },
      { requestId, errorCodes: ["INTERNAL_ERROR"] },
    ]);
  });

  test("an error that quotes a variable, a literal or a cookie is logged without them", async () => {
    await post(
      {
        query: 'query ($w: String!) { blurt(words: [$w, "hush two"]) }',
        variables: { w: "hush", unused: "redact" },
      },
      { cookie: "s=hush3" },
    );
    expect(gateway.logs[0].err).toEqual({
      type: "Error",
      message: "Bad [redacted],[redacted] of s=[redacted]",
      stack: expect.stringMatching(/^ +at .*useTelemetry.test.ts/),
    });
    expect(JSON.stringify(gateway.logs)).not.toContain("hush");
  });
});

describe("metrics", () => {
  const scrape = (authorization = `Bearer ${token}`) =>
    fetch(`${gateway.origin}/metrics`, { headers: { authorization } });

  test.each(["", "Bearer", `Bearer ${token}x`, token])("are closed to %j", async (header) => {
    const response = await scrape(header);
    expect([response.status, await response.text()]).toEqual([401, ""]);
  });

  test("count requests and errors, under labels that no client can multiply", async () => {
    await post({ query: "query Counted { users { totalCount } }" });
    await post({ query: "query Invalid { nothing }" });
    for (let n = 0; n < 210; n++) await post({ query: `query Made${n} { __typename }` });
    await Promise.all(["/a", "/b"].map((path) => fetch(gateway.origin + path)));

    const text = await (await scrape()).text();
    expect(text.split("\n")).toEqual(
      expect.arrayContaining([
        'trellis_operation_duration_seconds_count{type="query",name="Counted"} 1',
        'trellis_requests_total{route="other",status="404"} 2',
        'trellis_errors_total{code="BAD_REQUEST"} 1',
        'trellis_pool_waiting{database="primary"} 0',
        'trellis_dependency_up{dependency="primary"} 1',
        expect.stringMatching(/^process_resident_memory_bytes \d+$/),
      ]),
    );
    const names = new Set(text.match(/(?<=name=")[^"]*/g));
    expect([names.has("(other)"), names.has("Invalid"), names.has("Made209")]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe("traces", () => {
  /** Each span as the path to it from its root. */
  function paths() {
    const spans = exporter.getFinishedSpans();
    const pathOf = ({ name, parentSpanContext }) => {
      const parent = spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId);
      return parent ? `${pathOf(parent)} > ${name}` : name;
    };
    return spans.map(pathOf).sort();
  }

  test("lead from the caller's span to the statement, and take in a resolver's own", async () => {
    const [traceId, spanId] = ["ab".repeat(16), "cd".repeat(8)];
    await post(
      { query: "query Both { users { totalCount } traced }" },
      { traceparent: `00-${traceId}-${spanId}-01` },
    );
    expect(paths()).toEqual([
      "POST /graphql",
      "POST /graphql > query Both",
      "POST /graphql > query Both > SELECT",
      "POST /graphql > query Both > own",
    ]);
    const spans = exporter.getFinishedSpans();
    expect(new Set(spans.map((span) => span.spanContext().traceId))).toEqual(new Set([traceId]));
    expect(spans.at(-1).parentSpanContext.spanId).toBe(spanId);
  });

  test("give concurrent writes their own statements, and no value", async () => {
    const create = (name: string, id: number) =>
      post({ query: `mutation ${name} { createUser(data: { id: ${id}, name: "hush" }) { id } }` });
    await Promise.all([create("A", 7), create("B", 8)]);
    expect(paths().filter((path) => path.endsWith("INSERT"))).toEqual([
      "POST /graphql > mutation A > INSERT",
      "POST /graphql > mutation B > INSERT",
    ]);
    await create("Again", 7);
    const spans = exporter.getFinishedSpans();
    expect(spans.findLast(({ name }) => name === "INSERT").status).toEqual({ code: 2 });
    expect(JSON.stringify(spans.map(({ attributes }) => attributes))).not.toContain("hush");
  });

  test("follow a caller that does not sample, and ignore a traceparent that is not one", async () => {
    const query = "{ __typename }";
    await post({ query }, { traceparent: `00-${"ab".repeat(16)}-${"cd".repeat(8)}-00` });
    expect(paths()).toEqual([]);
    await post({ query }, { traceparent: "00-nonsense" });
    expect(paths()).toEqual(["POST /graphql", "POST /graphql > query"]);
  });
});
