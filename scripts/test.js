// Usage: node scripts/test.js [rust|audit|unit|browser [ARG ...]]
// Installs what is missing, builds, and runs one suite with its runner's arguments, or all four.
import { ensureBrowsers } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { main, run, runChecks, runTool, SetupError } from "./lib/system.js";
import { ensureReferences } from "./lib/tcl.js";
import { ensureNode, ensureRust } from "./lib/versions.js";

const suites = {
  rust: (args) => run("cargo", ["test", "--workspace", "--locked", "--no-fail-fast", ...args]),
  // It compares what commands cost, which only means something in optimised code.
  audit: (args) => {
    const tests = ["-p", "tclscope-engine", "--lib", "work_audit"];
    run("cargo", ["test", "--locked", "--profile", "audit", ...tests, ...args]);
  },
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
  if (only !== "rust" && only !== "audit") await build();
  runChecks(names.map((name) => [`the ${name} tests`, () => suites[name](args)]));
});
