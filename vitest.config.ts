import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^trellis-gateway$/, replacement: `${import.meta.dirname}/server/gateway/index.ts` },
      {
        find: "trellis-gateway/wire",
        replacement: `${import.meta.dirname}/server/gateway/wire/index.ts`,
      },
      // Vite would pick graphql's ES build for our code while Node gives Yoga the CommonJS one.
      { find: /^graphql$/, replacement: "graphql/index.js" },
    ],
  },
  test: {
    include: ["{server,web,scripts,releases}/**/*.test.{ts,tsx}"],
    // Loading Prisma and Pothos again for each file would take longer than the tests.
    isolate: false,
    maxWorkers: 2,
    // A missing snapshot fails, as a changed one does. `vitest run -u` writes them.
    update: "none",
    // These only catch a hang. Speed is the benchmark's concern.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
