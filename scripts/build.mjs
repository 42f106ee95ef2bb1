// Usage: node scripts/build.mjs [--dev] [wasm] [js]
// Builds the named parts, or all of them. --dev builds quickly and leaves the code readable.
import { parseArgs } from "node:util";
import { bundle } from "./lib/bundle.js";
import { main } from "./lib/system.js";
import { buildWasm } from "./lib/wasm.js";

const parts = { wasm: buildWasm, js: bundle };

await main(async () => {
  const options = { dev: { type: "boolean" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    await parts[name](values);
  }
});
