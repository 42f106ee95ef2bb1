// Usage: node scripts/bench.js [speed|scaling|timeline|keys|projects|first-picture [ARG ...]]
// Installs what is missing, builds, and runs one benchmark or all of them.
import { ensureBrowsers } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { main, run, runChecks, SetupError } from "./lib/system.js";
import { ensureReferences } from "./lib/tcl.js";
import { ensureNode, ensureRust } from "./lib/versions.js";

const benchmarks = ["speed", "scaling", "timeline", "keys", "projects", "first-picture"];

await main(async () => {
  const [only, ...args] = process.argv.slice(2);
  if (only && !benchmarks.includes(only)) {
    throw new SetupError(`The benchmarks are ${benchmarks.join(", ")}; not ${only}.`);
  }
  ensureNode();
  ensureRust();
  Object.assign(process.env, ensureReferences());
  ensureBrowsers();
  await build();
  const start = (name) => run(process.execPath, [`bench/${name}.js`, ...args]);
  runChecks((only ? [only] : benchmarks).map((name) => [`bench/${name}.js`, () => start(name)]));
});
