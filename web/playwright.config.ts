import { execFileSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const chromium =
  process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();

export default defineConfig({
  testDir: "tests",
  outputDir: "../target/web/test-results",
  reporter: "list",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  // These only end a test that hangs.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] },
    viewport: { width: 1280, height: 800 },
    actionTimeout: 120_000,
  },
  projects: [
    { name: "page", testMatch: "*.spec.ts" },
    { name: "measure", testMatch: "measure.ts" },
    { name: "picture", testMatch: "picture.ts" },
  ],
});
