// Usage: node scripts/test.js [rust|unit|browser [ARG ...]]
// Installs what is missing, builds, and runs one suite with its runner's arguments, or all three.
import { ensureBrowsers } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { main, run, runChecks, runTool, SetupError } from "./lib/system.js";
import { ensureReferences } from "./lib/tcl.js";
import { ensureNode, ensureRust } from "./lib/versions.js";

const suites = {
  rust: (args) => run("cargo", ["test", "--workspace", "--locked", "--no-fail-fast", ...args]),
  unit: (args) => runTool("vitest", "vitest", ["run", ...args]),
  browser: (args) => runTool("@playwright/test", "playwright", ["test", ...args]),
};

await main(async () => {
  const [only, ...args] = process.argv.slice(2);
  if (only && !Object.hasOwn(suites, only)) {
    throw new SetupError(`The suites are ${Object.keys(suites).join(", ")}; not ${only}.`);
  }
  const names = only ? [only] : Object.keys(suites);
  ensureNode();
  ensureRust();
  Object.assign(process.env, ensureReferences());
  if (names.includes("browser")) ensureBrowsers();
  if (only !== "rust") await build();
  runChecks(names.map((name) => [`the ${name} tests`, () => suites[name](args)]));
});
