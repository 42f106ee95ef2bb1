// Checks formatting, lints and types, and changes nothing.
import { build } from "./lib/build.js";
import { ensureLinters } from "./lib/rust.js";
import { main, run, runChecks, runTool } from "./lib/system.js";
import { ensureNode, ensureRust } from "./lib/versions.js";

await main(async () => {
  ensureNode();
  ensureRust();
  ensureLinters();
  // The types of what crosses the wasm boundary come from this build.
  await build(["wasm"], { dev: true });
  const clippy = ["clippy", "--workspace", "--all-targets", "--locked", "--", "-D", "warnings"];
  runChecks([
    ["rustfmt", () => run("cargo", ["fmt", "--all", "--check"])],
    ["clippy", () => run("cargo", clippy)],
    ["Biome", () => runTool("@biomejs/biome", "biome", ["ci", "--error-on-warnings"])],
    ["tsc", () => runTool("typescript", "tsc", [])],
  ]);
});
