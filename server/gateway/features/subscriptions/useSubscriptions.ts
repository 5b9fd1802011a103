import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { SESSION } from "../../data/session/ResolverContext.ts";
import { unavailable } from "../../errors/unavailable.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { answerEvent, type StreamContext } from "./answerEvent.ts";
import { ChangeStream } from "./ChangeStream.ts";
import { openSource } from "./openSource.ts";
import { ResultStream } from "./ResultStream.ts";
import { StreamQuota } from "./StreamQuota.ts";
import type { SubscriptionKeys } from "./SubscriptionsConfig.ts";

/** Runs subscriptions, derived or hand-written, and sees to it that each one ends. */
export function useSubscriptions(services: Services<SubscriptionKeys>): Plugin {
  const { schema, config, datamodel, changes, stopping } = services;
  if (!schema.getSubscriptionType()) return {};
  const models = [...datamodel.models.values()];
  changes.open(models.filter(({ name }) => config.models[name]?.subscriptions));

  const quota = new StreamQuota(config.limits, services.budget.maxStreamBytes, services.addressOf);
  const streams = new Map<Request, ResultStream>();
  const stopped = (): Error => unavailable("The server is stopping. Subscribe again.");
  stopping.addEventListener("abort", () => streams.forEach((stream) => stream.end(stopped())));

  const subscribe = async (args: ExecutionArgs): Promise<ResultStream | ExecutionResult> => {
    const context = args.contextValue as StreamContext;
    const { request, res } = context;
    await changes.started;
    if (stopping.aborted) throw stopped();
    const { store } = context[SESSION];
    const { memory } = store.meter!;
    const slot = quota.take(context, args.document, memory.inputBytes);
    const source = await openSource(args);
    if (!isAsyncIterable(source)) {
      slot.giveBack();
      return source;
    }
    if (source instanceof ChangeStream) source.mayHold = slot.mayHold;
    memory.releaseInput(); // The slot counts those bytes from here on.

    const stream = new ResultStream(source, {
      answer(event) {
        store.meter = store.meter!.next();
        return answerEvent(event, args, config);
      },
      onIdle: () => store.meter!.end(),
      onStall: () => res?.destroy(),
      onEnd() {
        streams.delete(request);
        store.meter!.end();
        slot.giveBack();
      },
    });
    streams.set(request, stream);
    // If the client leaves before the response begins, Yoga never touches the stream.
    request.signal.addEventListener("abort", () => stream.end());
    if (stopping.aborted || request.signal.aborted) stream.end(stopped());
    return stream;
  };

  return {
    onSubscribe: ({ setSubscribeFn }) => setSubscribeFn(subscribe),
    onResponse({ request, response }) {
      // Yoga never ends the stream if the client does not accept one, or a plug-in answers instead.
      const stream = streams.get(request);
      if (stream && !response.headers.get("content-type")?.startsWith("text/event-stream"))
        stream.end();
    },
  };
}
