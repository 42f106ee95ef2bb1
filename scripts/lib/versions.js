// The versions of Node and Rust that the build needs. They are checked before anything else runs,
// because a tool that is too old otherwise fails minutes later, with a message about something else.
import { readFileSync } from "node:fs";
import { join } from "node:path";
// biome-ignore lint/correctness/useImportExtensions: The file is CommonJS.
import { isAtLeast, nodeProblem } from "../check-node.cjs";
import { findProgram, output, root, SetupError } from "./system.js";

export function ensureNode(version = process.versions.node) {
  const problem = nodeProblem(version);
  if (problem) throw new SetupError(problem);
}

export function ensureRust() {
  const [, least] = /^rust-version = "(.*)"/m.exec(readFileSync(join(root, "Cargo.toml"), "utf8"));
  const version = findProgram("cargo") && output("rustc", ["--version"])?.split(" ")[1];
  if (version && isAtLeast(version, least)) return;
  const problem = version ? `Rust ${version} cannot build tclscope` : "Rust is missing";
  const source = findProgram("rustup") ? "with `rustup update stable`" : "from https://rustup.rs";
  throw new SetupError(`${problem}: install Rust ${least} or later ${source}.`);
}
