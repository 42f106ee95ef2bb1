// The Rust tools: the wasm target, wasm-pack, wasm-bindgen, rustfmt and clippy.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import {
  cache,
  findProgram,
  installSystemPackage,
  output,
  prependPath,
  root,
  run,
  SetupError,
  say,
} from "./system.js";

export const wasmTarget = "wasm32-unknown-unknown";
const wasmPackVersion = "0.15.1";
const tools = join(cache, "tools");

export function ensureLinters() {
  for (const [subcommand, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ]) {
    if (output("cargo", [subcommand, "--version"])) continue;
    say(`Installing ${component}`);
    run("rustup", ["component", "add", component]);
  }
}

/** Installs a Rust that can compile to wasm, and returns the environment variables to use it with. */
export function ensureWasmCompiler() {
  prependPath(join(tools, "bin"));
  if (hasWasmTarget()) return {};
  if (!hasDebianToolchain() && addWasmTarget()) return {};
  return debianToolchain();
}

export function ensureWasmTools() {
  ensureCrate("wasm-pack", "wasm-pack", wasmPackVersion, ["--locked"]);
  // The command must be the very version of the crate that it reads the output of.
  ensureCrate("wasm-bindgen-cli", "wasm-bindgen", lockedVersion("wasm-bindgen"), []);
}

function ensureCrate(crate, command, version, flags) {
  if (output(command, ["--version"])?.split(" ")[1] === version) return;
  say(`Compiling ${command} ${version} into ${tools} (a few minutes, once)`);
  // A debug build is several times quicker to make, and these tools do little work.
  const where = ["--bin", command, "--debug", "--force", "--root", tools];
  run("cargo", ["install", `${crate}@${version}`, ...where, ...flags]);
}

function lockedVersion(crate) {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(new RegExp(`name = "${crate}"\\r?\\nversion = "(.*)"`))?.[1];
  if (!version) throw new SetupError(`Cargo.lock does not list ${crate}.`);
  return version;
}

function hasWasmTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", wasmTarget]);
  return libraries !== undefined && existsSync(libraries);
}

function addWasmTarget() {
  say(`Adding Rust's ${wasmTarget} target`);
  return output("rustup", ["target", "add", wasmTarget], { timeout: 600_000 }) !== undefined;
}

const debianPackages = ["rustc-web", "cargo-web", "rust-web-src"];

function hasDebianToolchain() {
  const states = output("dpkg-query", ["-W", "-f=${db:Status-Status} ", ...debianPackages]);
  return states?.split(" ").every((state) => state === "installed") ?? false;
}

/** Where rustup cannot download, Debian's recent Rust builds the standard library from source. */
function debianToolchain() {
  if (!findProgram("apt-get")) {
    throw new SetupError(
      `Rust's wasm target is missing. Run:\n\n  rustup target add ${wasmTarget}`,
    );
  }
  if (!hasDebianToolchain()) {
    installSystemPackage("A Rust that can build for wasm", { "apt-get": debianPackages.join(" ") });
  }
  const llvm = output("/usr/bin/rustc", ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  const linker = `wasm-ld-${llvm}`;
  if (!findProgram(linker)) installSystemPackage("The wasm linker", { "apt-get": `lld-${llvm}` });
  return {
    PATH: [join(tools, "bin"), "/usr/bin", process.env.PATH].join(delimiter),
    RUSTC_BOOTSTRAP: "1",
    CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
}
