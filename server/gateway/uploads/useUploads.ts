import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";
import { isMultipart } from "./isMultipart.ts";
import { parseUpload } from "./parseUpload.ts";
import { readForm } from "./readForm.ts";

/** Takes files by the GraphQL multipart convention, if any field of the schema wants one. */
export function useUploads({ schema, config: { limits } }: Services): Plugin {
  if (!schema.getType("Upload")) return {};
  return {
    onRequestParse({ request, setRequestParser }) {
      if (isMultipart(request))
        setRequestParser(async () => parseUpload(await readForm(request, limits), limits));
    },
  };
}
