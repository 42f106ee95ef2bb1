// The builds that a benchmark measures: this checkout's, and perhaps another to compare it with.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { root, SetupError } from "../../scripts/lib/system.js";
import { printRow } from "./figures.js";

const ELEMENT_FILES = ["element.js", "worker.js", "tclscope.wasm"];

/** Reads `--against DIR` and `--rounds N`. This checkout's build is the first of `builds`. */
export function readArguments({ usualRounds, allowPositionals = false }) {
  const options = { against: { type: "string" }, rounds: { type: "string" } };
  const { values, positionals } = parseOrRefuse({ options, allowPositionals });
  const { against, rounds = String(usualRounds) } = values;
  if (!/^[1-9]\d*$/.test(rounds)) throw new SetupError("--rounds takes a whole number from 1.");
  const builds = [{ name: "this", dist: join(root, "dist") }];
  if (against !== undefined) {
    // npm runs its scripts in the checkout, and says in INIT_CWD where the command was typed.
    builds.push({ name: "other", dist: resolve(process.env.INIT_CWD ?? ".", against) });
  }
  for (const { dist } of builds) {
    const missing = [...ELEMENT_FILES, "site"].find((name) => !existsSync(join(dist, name)));
    if (missing)
      throw new SetupError(`${dist} is not a build's dist folder: it has no ${missing}.`);
  }
  return { builds, rounds: Number(rounds), positionals };
}

function parseOrRefuse(config) {
  try {
    return parseArgs(config);
  } catch (error) {
    throw new SetupError(error.message);
  }
}

/** Prints the size of each file that the element downloads, in a column for each build. */
export function printSizes(builds) {
  const columns = builds.map(({ dist }) => {
    const sizes = ELEMENT_FILES.map((name) => gzipSync(readFileSync(join(dist, name))).length);
    return [...sizes, sizes.reduce((sum, size) => sum + size)];
  });
  printRow("bytes, gzipped", ...builds.map(({ name }) => name));
  for (const [row, name] of [...ELEMENT_FILES, "total"].entries()) {
    printRow(name, ...columns.map((sizes) => sizes[row].toLocaleString("en")));
  }
  console.log();
}
