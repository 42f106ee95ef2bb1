import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npm, root, say } from "./system.js";

/** Installs the npm packages, unless those in node_modules are the ones that the lock file names. */
export function ensurePackages() {
  if (packagesAreCurrent()) return;
  say("Installing npm packages");
  // None of them needs its install script, and ours would start this build again.
  npm(["ci", "--include=dev", "--ignore-scripts"], { stdio: ["ignore", 2, 2] });
}

function packagesAreCurrent() {
  const read = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
  return Object.entries(read("package-lock.json").packages).every(([folder, wanted]) => {
    if (folder === "" || wanted.optional) return true;
    const manifest = `${folder}/package.json`;
    return existsSync(join(root, manifest)) && read(manifest).version === wanted.version;
  });
}
