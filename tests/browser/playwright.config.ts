// Runs the browser tests one at a time, each against a server of its own.

import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../test-results",
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  workers: 1,
  // Generous, since a debug build's bots think slowly on a busy machine.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      executablePath: process.env.TILEJAM_CHROMIUM,
      args: ["--host-resolver-rules=MAP home.test 127.0.0.1", "--no-proxy-server"],
    },
    screenshot: "only-on-failure",
  },
});
