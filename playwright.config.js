import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/lib/browsers.js";

export default defineConfig({
  testMatch: /(web|www)[\\/]test[\\/].*\.spec\.[jt]s$/,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium() },
  },
});
