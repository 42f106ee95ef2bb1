// Usage: node scripts/build.js [--dev] [wasm] [js] [types] [site]
// Builds the named parts, or all of them. --dev builds quickly and leaves the code readable.
import { parseArgs } from "node:util";
import { build } from "./lib/build.js";
import { main } from "./lib/system.js";

await main(async () => {
  const options = { dev: { type: "boolean" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  await build(positionals, values);
});
