// The key under which the cache keeps a wasm build. It covers all that decides the wasm: the crates
// without their tests, the recipe, and the versions of the compiler and the optimiser. The recipe
// and Cargo.lock hold the versions of wasm-pack and wasm-bindgen.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { output, root } from "./system.js";

const recipe = ["Cargo.toml", "Cargo.lock", "scripts/lib/wasm.js", "scripts/lib/rust.js"];

/** `env` is the environment of the build, whose PATH decides which rustc compiles it. */
export function wasmKey(env, checkout = root) {
  const read = (path) => readFileSync(join(checkout, path));
  const crateFiles = readdirSync(join(checkout, "crates"), { recursive: true })
    .map((path) => `crates/${path.replaceAll("\\", "/")}`)
    .filter((path) => !/^crates\/[^/]+\/(tests|examples|benches|fuzz|target)\//.test(path))
    .filter((path) => statSync(join(checkout, path)).isFile());
  const rustc = output("rustc", ["-vV"], { env });
  const binaryen = JSON.parse(read("node_modules/binaryen/package.json")).version;
  const hash = createHash("sha256").update(`${rustc}\0${binaryen}`);
  for (const path of [...recipe, ...crateFiles.sort()]) {
    hash.update(`\0${path}\0`).update(read(path));
  }
  return hash.digest("hex").slice(0, 20);
}
