import { onTestFinished } from "vitest";

/** A subscription over HTTP, which is listening once this resolves. It ends with the test. */
export async function subscribe({ origin }, query: string, viewer = null, headers = {}) {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const response = await fetch(`${origin}/graphql`, {
    method: "POST",
    headers: {
      accept: "text/event-stream",
      "content-type": "application/json",
      "x-viewer": JSON.stringify(viewer),
      ...headers,
    },
    body: JSON.stringify({ query }),
    signal: controller.signal,
  });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";

  /** The next result, or "complete". */
  async function next() {
    for (;;) {
      const event = /^data: ?(.*)\n\n/m.exec(text);
      if (event) {
        text = text.slice(event.index + event[0].length);
        return event[1] ? JSON.parse(event[1]) : "complete";
      }
      const { value, done } = await reader.read();
      if (done) return "cut";
      text += value;
    }
  }
  return {
    response,
    next,
    /** The value of the next result's one field. Anything else comes back whole, for the diff. */
    async value() {
      const result = await next();
      return result.data && !result.errors ? Object.values(result.data)[0] : result;
    },
    close: () => controller.abort(),
  };
}
