// Builds www into dist/site: one flat folder of static files that works under any path.
import { appendFileSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { coursePlugin, templateName } from "./course/plugin.js";
import { noticesName } from "./notices.js";
import { hashPackageFiles, packageFileNames } from "./site-files.js";
import { contentHash } from "./stamp.js";
import { root, say } from "./system.js";
import { findTcllib } from "./tcl.js";
import { indexName, licenceName, licenceOfTcllib, packTcllib } from "./tcllib.js";

const folder = join(root, "dist", "site");

/** The first browsers with all of light-dark(), :has() and popover. */
export const oldestBrowsers = ["chrome123", "firefox125", "safari17.5"];

export async function buildSite({ dev }) {
  const hashed = hashPackageFiles((name) => readFileSync(join(root, "dist", name)));
  const paths = {
    tclscope: `./${hashed.get("index.js").name}`,
    "tclscope/element": `./${hashed.get("element.js").name}`,
  };
  const leavePackageOut = { external: Object.keys(paths), output: { paths } };
  const tcllib = machinesTcllib();
  await build({
    root: join(root, "www"),
    base: "./",
    configFile: false,
    logLevel: "warn",
    define: { "import.meta.env.TCLLIB_INDEX": JSON.stringify(tcllib?.hashedIndex ?? "") },
    plugins: [coursePlugin()],
    worker: { format: "es", rolldownOptions: leavePackageOut },
    build: {
      outDir: folder,
      emptyOutDir: true,
      assetsDir: "",
      assetsInlineLimit: 0,
      cssTarget: oldestBrowsers,
      minify: !dev,
      modulePreload: false,
      rolldownOptions: {
        ...leavePackageOut,
        input: ["index.html", templateName].map((name) => join(root, "www", name)),
      },
    },
  });
  const copy = (name) => copyFileSync(join(root, "dist", name), join(folder, name));
  for (const { name, content } of hashed.values()) writeFileSync(join(folder, name), content);
  if (!dev) copy(noticesName);
  if (!dev && tcllib) {
    appendFileSync(join(folder, noticesName), `\n== Tcllib ==\n\n${tcllib.licence}\n`);
  }
  writeServiceWorker([...(tcllib?.files.keys() ?? [])]);
  if (tcllib) writeTcllib(tcllib);
  // Embed code in other people's pages loads the plain names. The offline copy has no use for them.
  for (const name of packageFileNames) copy(name);
}

function machinesTcllib() {
  const found = findTcllib();
  if (!found) {
    say("Tcllib was not found, so the site will have no libraries. Install it, or set TCLLIB");
    return undefined;
  }
  const licence = licenceOfTcllib(found);
  if (!licence)
    say(`Tcllib's license.terms is not in ${found}. Add it before you publish the site`);
  return { ...packTcllib(found), licence: licence ?? "See license.terms in Tcllib's own source." };
}

function writeTcllib({ files, hashedIndex, licence }) {
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
  writeFileSync(join(folder, indexName), files.get(hashedIndex));
  writeFileSync(join(folder, licenceName), `${licence}\n`);
}

/** It copies at once all that is in the folder now, and each of `libraries` when it is used. */
function writeServiceWorker(libraries) {
  const files = readdirSync(folder).sort();
  const plainNames = [noticesName, ...readdirSync(join(root, "www", "public"))];
  const hasFixedName = (name) => name.endsWith(".html") || plainNames.includes(name);
  const site = {
    version: contentHash(...files.map((name) => readFileSync(join(folder, name)))),
    fixed: files.filter(hasFixedName),
    hashed: files.filter((name) => !hasFixedName(name)),
    libraries,
  };
  const source = readFileSync(join(root, "www", "offline.js"), "utf8");
  writeFileSync(join(folder, "offline.js"), `const site = ${JSON.stringify(site)};\n${source}`);
}
