// Packs the machine's Tcllib for the site: an index, and a file for each module.
// `web/src/worker/hosted-tcllib.ts` reads them.
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { contentHash } from "./stamp.js";

/** The index's fixed name, for pages that outlive a release. */
export const indexName = "tcllib.json";
export const licenceName = "tcllib-license.txt";

/** Manuals, tests and C, which an installed Tcllib or a checkout of its source may hold. */
const NEEDLESS_FILE = /^(\.|ChangeLog|README)|\.(man|inc|n|test|testsuite|bench|pcx|c|h)$/;
const NEEDLESS_FOLDER = /^(\.|(tests?|test[-_]?(assets|data|images)|examples?|include|docs?)$)/;

/**
 * `folder` holds the modules. Returns the contents by file name, and the name of the index that
 * changes with its content, as the modules' names do.
 */
export function packTcllib(folder) {
  const files = new Map();
  const add = (prefix, data) => {
    const content = JSON.stringify(data);
    const name = `${prefix}-${contentHash(content)}.json`;
    files.set(name, content);
    return name;
  };
  const modules = {};
  for (const name of readdirSync(folder).sort()) {
    if (!existsSync(join(folder, name, "pkgIndex.tcl"))) continue;
    const inside = filesUnder(join(folder, name));
    const { "pkgIndex.tcl": index, ...others } = mapValues(inside, textOrBase64);
    const sizes = mapValues(inside, (bytes) => bytes.length);
    modules[name] = { url: add(`tcllib-${name}`, others), index, sizes };
  }
  const hashedIndex = add("tcllib", { format: 1, modules });
  return { files, hashedIndex };
}

/** A checkout has it beside the modules. Debian and Fedora keep it with those of other packages. */
export function licenceOfTcllib(folder) {
  const found = [
    join(folder, "license.terms"),
    join(folder, "..", "license.terms"),
    "/usr/share/doc/tcllib/copyright",
    "/usr/share/licenses/tcllib/license.terms",
    "/usr/share/licenses/tcllib/LICENSE",
    "/usr/share/doc/tcllib/license.terms",
  ].find(existsSync);
  return found && readFileSync(found, "utf8").trim();
}

/** Pairs of a relative path and its bytes. */
function filesUnder(folder, prefix = "") {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isDirectory()) {
        return NEEDLESS_FOLDER.test(name) ? [] : filesUnder(path, `${prefix}${name}/`);
      }
      const isNeeded = status?.isFile() && !NEEDLESS_FILE.test(name);
      return isNeeded ? [[prefix + name, readFileSync(path)]] : [];
    });
}

function mapValues(pairs, convert) {
  return Object.fromEntries(pairs.map(([name, value]) => [name, convert(value)]));
}

function textOrBase64(bytes) {
  return isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString("base64") };
}
