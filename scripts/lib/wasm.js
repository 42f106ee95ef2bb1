// Builds crates/wasm into web/wasm. A build is kept in the cache under a hash of its sources and
// tools, so unchanged sources are never compiled twice, whichever checkout they are in.
import * as fs from "node:fs";
import { join } from "node:path";
import { ensureWasmCompiler, ensureWasmTools } from "./rust.js";
import { cache, root, run, runTool, say } from "./system.js";
import { wasmKey } from "./wasm-key.js";

export const wasmFolder = join(root, "web", "wasm");
export const wasmName = "tclscope_bg.wasm";

const builds = join(cache, "wasm");
const buildsKept = 12;

/** Rust keeps on this stack whatever has an address, so nested trace callbacks need room here. */
const shadowStackBytes = 4 * 1024 * 1024;

export function buildWasm({ dev }) {
  const toolchain = ensureWasmCompiler();
  const release = join(builds, `${wasmKey({ ...process.env, ...toolchain })}-release`);
  const wanted = dev && !fs.existsSync(release) ? release.replace(/release$/, "dev") : release;
  if (!fs.existsSync(wanted)) compile(wanted, toolchain, dev);
  fs.rmSync(wasmFolder, { recursive: true, force: true });
  fs.cpSync(wanted, wasmFolder, { recursive: true });
}

function compile(destination, toolchain, dev) {
  ensureWasmTools();
  say(dev ? "Compiling the engine to wasm, unoptimised" : "Compiling the engine to wasm (minutes)");
  fs.mkdirSync(builds, { recursive: true });
  const staging = fs.mkdtempSync(`${destination}-`);
  const env = {
    ...process.env,
    ...toolchain,
    CARGO_TARGET_DIR: join(root, "target", "wasm"),
    RUSTFLAGS: `-C link-arg=-zstack-size=${shadowStackBytes}`,
  };
  try {
    const profile = dev ? ["--profile", "wasm-dev"] : ["--release"];
    const out = ["--out-dir", staging, "--out-name", "tclscope", "--no-pack", "--no-opt"];
    const build = ["build", "crates/wasm", "--target", "web", "--mode", "force"];
    run("wasm-pack", ["--quiet", ...build, ...profile, ...out], { env, stdio: ["ignore", 2, 2] });
    if (!dev) optimise(join(staging, wasmName));
    if (!fs.existsSync(destination)) fs.renameSync(staging, destination);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
  dropOldBuilds();
}

function optimise(file) {
  say("Optimising the wasm");
  const features = [
    "bulk-memory",
    "multivalue",
    "mutable-globals",
    "nontrapping-float-to-int",
    "reference-types",
    "sign-ext",
  ].map((feature) => `--enable-${feature}`);
  const passes = [
    // The first kilobyte is the far end of the stack, so no pointer is that small and a constant
    // added to an address can become the offset of the load.
    "--low-memory-unused",
    "-O2",
    "--optimize-added-constants-propagate",
    "-O2",
    // V8 optimises a function for its next call only, so a hot loop must stay one of its own.
    "--one-caller-inline-max-function-size=40",
    "--strip-debug",
  ];
  runTool("binaryen", "wasm-opt", [...passes, ...features, file, "-o", file]);
}

function dropOldBuilds() {
  const newestFirst = fs
    .readdirSync(builds)
    .map((name) => join(builds, name))
    .sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  for (const old of newestFirst.slice(buildsKept)) fs.rmSync(old, { recursive: true, force: true });
}
