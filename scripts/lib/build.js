import { rmSync } from "node:fs";
import { join } from "node:path";
import { ensurePackages } from "./packages.js";
import { root, SetupError, say } from "./system.js";
import { ensureNode, ensureRust } from "./versions.js";

// Imported late, because they need npm packages that may have only just been installed.
const parts = {
  wasm: async (options) => (await import("./wasm.js")).buildWasm(options),
  js: async (options) => (await import("./bundle.js")).bundle(options),
  types: async () => (await import("./types.js")).writeTypes(),
  site: async (options) => (await import("./site.js")).buildSite(options),
};

/** Builds the named parts into dist, or all of them into an empty dist. */
export async function build(names = [], { dev = false } = {}) {
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new SetupError(`The parts are ${Object.keys(parts).join(", ")}; not ${unknown}.`);
  ensureNode();
  if (names.length === 0 || names.includes("wasm")) ensureRust();
  ensurePackages();
  if (names.length === 0) rmSync(join(root, "dist"), { recursive: true, force: true });
  for (const name of names.length > 0 ? names : Object.keys(parts)) {
    say(`Building ${name}`);
    await parts[name]({ dev });
  }
}
