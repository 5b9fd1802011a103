import { fileURLToPath } from "node:url";
import { findFile } from "../../database/url/findFile.ts";
import type { OptionReaders } from "../../database/url/parameters.ts";
import type { UrlSyntax } from "../../database/url/UrlSyntax.ts";

const busyTimeout: OptionReaders[string] = (p) => ({ busyTimeoutMs: p.duration("seconds") });

export const sqliteUrls: UrlSyntax = {
  schemes: ["file:"],
  namesServer: false,
  locate(_, text, schemaFolder) {
    const path = text.startsWith("file://")
      ? fileURLToPath(text)
      : text.replace(/^file:|\?.*$/g, "");
    return { place: path, database: findFile(path, schemaFolder) };
  },
  parameters: {
    // Prisma's users set it to have one writer at a time, which is always so here.
    connection_limit: () => ({}),
    socket_timeout: busyTimeout,
    connection_timeout: busyTimeout,
  },
  tlsParameters: {},
  remedies: [],
};
