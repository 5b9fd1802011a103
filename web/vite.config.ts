import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  // `npx vite web` reloads the page as you edit, with the API of a running `npm start`.
  server: { proxy: { "/graphql": { target: `http://127.0.0.1:${process.env.PORT || 4000}` } } },
});
