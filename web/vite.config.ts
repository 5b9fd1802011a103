import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  // `trellis-gateway/wire` is its source here, and needs no build.
  resolve: { tsconfigPaths: true },
  // In `npm run dev`, Vite serves the page and passes the API on.
  server: { proxy: { "/graphql": { target: `http://127.0.0.1:${process.env.PORT || 4000}` } } },
});
