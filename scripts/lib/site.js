// Builds www into dist/site: one flat folder of static files that works under any path.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { coursePlugin, templateName } from "./course/plugin.js";
import { noticesName } from "./notices.js";
import { packedName } from "./pack.js";
import { root } from "./system.js";

const folder = join(root, "dist", "site");

/** The site loads the package's own files, under names that its embed code can rely on. */
const packageFiles = { tclscope: "./index.js", "tclscope/element": "./element.js" };
const leavePackageOut = { external: Object.keys(packageFiles), output: { paths: packageFiles } };

export async function buildSite({ dev }) {
  await build({
    root: join(root, "www"),
    base: "./",
    configFile: false,
    logLevel: "warn",
    plugins: [coursePlugin()],
    worker: { format: "es", rolldownOptions: leavePackageOut },
    build: {
      outDir: folder,
      emptyOutDir: true,
      assetsDir: "",
      assetsInlineLimit: 0,
      // The first browsers with light-dark(), which the element needs as well.
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      minify: !dev,
      modulePreload: false,
      rolldownOptions: {
        ...leavePackageOut,
        input: ["index.html", templateName].map((name) => join(root, "www", name)),
      },
    },
  });
  for (const name of [
    ...Object.values(packageFiles),
    "worker.js",
    packedName,
    ...(dev ? [] : [noticesName]),
  ]) {
    copyFileSync(join(root, "dist", name), join(folder, name));
  }
  writeServiceWorker();
}

function writeServiceWorker() {
  const files = readdirSync(folder).sort();
  const hash = createHash("sha256");
  for (const name of files) hash.update(readFileSync(join(folder, name)));
  const site = JSON.stringify({ version: hash.digest("hex").slice(0, 16), files });
  const source = readFileSync(join(root, "www", "offline.js"), "utf8");
  writeFileSync(join(folder, "offline.js"), `const site = ${site};\n${source}`);
}
