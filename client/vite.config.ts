// Builds the web app, and in development stands in front of a running server.

import { defineConfig } from "vite";

const server = process.env.TILEJAM_LISTEN ?? "127.0.0.1:8080";

export default defineConfig({
  // The content security policy has no room for assets inlined as data addresses.
  build: { assetsInlineLimit: 0 },
  server: {
    proxy: {
      "/api/": { target: `http://${server}` },
      "/ws/": { target: `ws://${server}`, ws: true },
    },
  },
});
