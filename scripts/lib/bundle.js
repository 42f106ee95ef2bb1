// Bundles web/src into dist. Each file stands alone, so that a script tag or a CDN needs no bundler.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { writeNotices } from "./notices.js";
import { root } from "./system.js";
import { wasmFolder, wasmName } from "./wasm.js";

const entryPoints = {
  index: "web/src/index.ts",
  element: "web/src/element/index.ts",
  worker: "web/src/worker/worker.ts",
  cli: "web/src/cli/main.ts",
};

export async function bundle({ dev }) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: "dist",
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["node:*"],
    // Lit's build for servers works in browsers too, and does not need a DOM to be imported.
    platform: "neutral",
    conditions: ["node"],
    mainFields: ["module", "main"],
    alias: { "@lit-labs/ssr-dom-shim": "./scripts/lib/lit-without-dom.js" },
    metafile: true,
    minify: !dev,
    logLevel: "warning",
  });
  copyFileSync(join(wasmFolder, wasmName), join(root, "dist", wasmName));
  if (!dev) writeNotices(Object.keys(metafile.inputs));
}
