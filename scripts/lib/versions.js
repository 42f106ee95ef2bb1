// The versions of Node and Rust that the build needs. They are checked before anything else runs,
// because a tool that is too old otherwise fails minutes later, with a message about something else.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram, output, root, SetupError } from "./system.js";

const read = (name) => readFileSync(join(root, name), "utf8");

export function ensureNode(version = process.versions.node) {
  const wanted = JSON.parse(read("package.json")).engines.node;
  const ranges = [...wanted.matchAll(/(\^|>=)([\d.]+)/g)];
  const suits = ([, kind, least]) =>
    isAtLeast(version, least) && (kind === ">=" || numbers(version)[0] === numbers(least)[0]);
  if (ranges.some(suits)) return;
  const [, , newest] = ranges[ranges.length - 1];
  throw new SetupError(
    `Node ${version} cannot build tclscope: install Node ${newest} or later from https://nodejs.org.`,
  );
}

export function ensureRust() {
  const [, least] = /^rust-version = "(.*)"/m.exec(read("Cargo.toml"));
  const version = findProgram("cargo") && output("rustc", ["--version"])?.split(" ")[1];
  if (version && isAtLeast(version, least)) return;
  const problem = version ? `Rust ${version} cannot build tclscope` : "Rust is missing";
  const source = findProgram("rustup") ? "with `rustup update stable`" : "from https://rustup.rs";
  throw new SetupError(`${problem}: install Rust ${least} or later ${source}.`);
}

function isAtLeast(version, least) {
  const have = numbers(version);
  const differences = numbers(least).map((number, at) => have[at] - number);
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

function numbers(version) {
  return version.split(".").map((part) => Number.parseInt(part, 10));
}
