// Bundles web/src into dist. Each file stands alone, so that a script tag or a CDN needs no bundler.
import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./system.js";
import { wasmFolder, wasmName } from "./wasm.js";

const entries = {
  index: "web/src/index.ts",
  element: "web/src/element/index.ts",
  worker: "web/src/worker/worker.ts",
  cli: "web/src/cli/main.ts",
};

export async function bundle({ dev }) {
  await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(
      Object.entries(entries).filter(([, source]) => existsSync(join(root, source))),
    ),
    outdir: "dist",
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["node:*"],
    minify: !dev,
    logLevel: "warning",
  });
  const wasm = join(wasmFolder, wasmName);
  if (existsSync(wasm)) copyFileSync(wasm, join(root, "dist", wasmName));
}
