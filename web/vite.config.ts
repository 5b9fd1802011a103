import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

/** Writes a `.gz` beside each script and stylesheet, so that the server compresses nothing. */
const precompress: Plugin = {
  name: "precompress",
  writeBundle({ dir = "" }, bundle) {
    for (const name of Object.keys(bundle).filter((name) => /\.(js|css)$/.test(name))) {
      const path = join(dir, name);
      writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
    }
  },
};

const api = { target: `http://127.0.0.1:${process.env.PORT || 4000}` };

export default defineConfig({
  plugins: [react(), precompress],
  // `trellis-gateway/wire` is its source here, and needs no build.
  resolve: { tsconfigPaths: true },
  build: { reportCompressedSize: false, chunkSizeWarningLimit: 600 },
  // In `npm run dev`, Vite serves the page and passes the API on.
  server: { proxy: { "/graphql": api, "/images": api, "/gradebooks": api, "/rest": api } },
});
