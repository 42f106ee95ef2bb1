// Usage: node scripts/score.js [--failures] FOLDER [NAME ...]
// Installs what is missing, builds, and runs tcltest files in tclsh 8.6 and in `tclscope run`.
// Prints how many of the tests that tclsh passes also pass here: see docs/compatibility.md.
import { resolve } from "node:path";
import { build } from "./lib/build.js";
import { score } from "./lib/score/score.js";
import { Scratch } from "./lib/score/scratch.js";
import { select } from "./lib/score/selection.js";
import { main, SetupError } from "./lib/system.js";
import { ensureTcl86 } from "./lib/tcl.js";
import { ensureNode } from "./lib/versions.js";

await main(async () => {
  const args = process.argv.slice(2);
  const words = args.filter((arg) => arg !== "--failures");
  if (words.length === 0 || words.some((word) => word.startsWith("-"))) {
    throw new SetupError("Usage: npm run score -- [--failures] FOLDER [NAME ...]");
  }
  // npm runs scripts in the checkout, and says in INIT_CWD where the person typed the command.
  const folder = resolve(process.env.INIT_CWD ?? ".", words[0]);
  const groups = select(folder, words.slice(1));
  ensureNode();
  const tclsh = ensureTcl86();
  await build(["wasm", "js"]);
  // Ctrl-C ends the running test file alone, so that the scratch copy is still removed.
  process.on("SIGINT", () => {});
  const scratch = new Scratch(folder);
  try {
    score(groups, {
      inTclsh: (file) => scratch.inTclsh(tclsh, file),
      inTclscope: (file) => scratch.inTclscope(file),
      verbose: args.includes("--failures"),
    });
  } finally {
    scratch.remove();
  }
});
