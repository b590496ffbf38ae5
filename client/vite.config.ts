// Builds the web app, and in development stands in front of a running server.

import { defineConfig } from "vite";

const server = process.env.TILEJAM_LISTEN ?? "127.0.0.1:8080";

export default defineConfig({
  build: {
    // The content security policy has no room for assets inlined as data addresses.
    assetsInlineLimit: 0,
    manifest: "manifest.json",
    // Every browser that can run the app has `modulepreload`.
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: { index: "index.html", worker: "src/offline/worker.ts" },
      // A service worker is known by its address, and serves only the paths below it.
      output: {
        entryFileNames: ({ name }) => (name === "worker" ? "worker.js" : "assets/[name]-[hash].js"),
      },
    },
  },
  server: {
    proxy: {
      "/api/": { target: `http://${server}` },
      "/ws/": { target: `ws://${server}`, ws: true },
    },
  },
});
