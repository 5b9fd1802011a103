import type { Plugin } from "graphql-yoga";
import { isMultipart } from "../../pipeline/request/isMultipart.ts";
import { meterOf } from "../../pipeline/services/meterOf.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { parseUpload } from "./parseUpload.ts";
import { readForm } from "./readForm.ts";

/** Takes files by the GraphQL multipart convention, if any field of the schema wants one. */
export function useUploads(services: Services): Plugin {
  const { schema, config } = services;
  if (!schema.getType("Upload")) return {};
  return {
    onRequestParse({ request, setRequestParser }) {
      if (!isMultipart(request)) return;
      setRequestParser(async () => {
        const { memory } = meterOf(request, services);
        return parseUpload(await readForm(request, config.limits, memory), config.limits, memory);
      });
    },
  };
}
