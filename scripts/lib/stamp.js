// Stamps the files of one build, so that they can tell each other from those of another.
// web/src/api/release.ts compares the stamps.
import { createHash } from "node:crypto";

const CUSTOM_SECTION = 0;
const SECTION_NAME = "tclscope";

/** Takes the wasm and the scripts' texts by name, and gives both back stamped. */
export function stampRelease(wasm, scripts) {
  const engineStamp = contentHash(wasm);
  const scriptsStamp = contentHash(engineStamp, scripts["element.js"], scripts["worker.js"]);
  const stamp = (text) =>
    text
      .replaceAll("TCLSCOPE_ENGINE_STAMP", engineStamp)
      .replaceAll("TCLSCOPE_SCRIPTS_STAMP", scriptsStamp);
  return {
    wasm: Buffer.concat([wasm, customSection(SECTION_NAME, engineStamp)]),
    scripts: Object.fromEntries(Object.entries(scripts).map(([name, text]) => [name, stamp(text)])),
  };
}

export function contentHash(...contents) {
  const hash = createHash("sha256");
  for (const content of contents) hash.update(content);
  return hash.digest("hex").slice(0, 16);
}

/** Each length is written as one byte, which holds up to 127. */
function customSection(name, text) {
  const body = Buffer.from([name.length, ...Buffer.from(name + text)]);
  return Buffer.from([CUSTOM_SECTION, body.length, ...body]);
}
