// The package's files as the site loads them: under names that change with their content, so that
// no cache can give a page the file of another release.
import { contentHash } from "./stamp.js";

/** Each file comes after those that it loads, because their new names are part of its content. */
const loads = {
  "tclscope.wasm": [],
  "worker.js": [],
  "index.js": ["tclscope.wasm"],
  "element.js": ["tclscope.wasm", "worker.js"],
};

export const packageFileNames = Object.keys(loads);

/** `read` gives a file's bytes. Returns a map from each plain name to `{ name, content }`. */
export function hashPackageFiles(read) {
  const files = new Map();
  for (const [plainName, loaded] of Object.entries(loads)) {
    let content = read(plainName);
    for (const other of loaded) {
      const [text, reference] = [String(content), `"./${other}"`];
      if (!text.includes(reference)) throw new Error(`${plainName} does not name ${reference}.`);
      content = text.replaceAll(reference, `"./${files.get(other).name}"`);
    }
    files.set(plainName, { name: plainName.replace(".", `-${contentHash(content)}.`), content });
  }
  return files;
}
