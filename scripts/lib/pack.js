// Browsers download the engine packed with xz, which is a quarter smaller than a server's gzip makes
// it. The archive is the one custom section of an empty module, so that the file is valid wasm and
// passes any host or proxy that lets wasm through. web/src/api/unpack.ts reads it.
import { readFileSync } from "node:fs";
import sevenZip from "7z-wasm";
import { transform } from "esbuild";

export const packedName = "tclscope.wasm";

const EMPTY_MODULE = [0, ...Buffer.from("asm"), 1, 0, 0, 0];
const CUSTOM_SECTION = 0;
const CODE_SECTION = 10;

export async function pack(wasm) {
  const { splitOperands } = await importTypeScript("../../web/src/api/operands.ts");
  const archive = await xz(splitOperands(wasm, endOfCode(wasm)));
  const section = Buffer.concat([Buffer.from("\x02xz"), archive]);
  const header = Buffer.from([...EMPTY_MODULE, CUSTOM_SECTION, ...paddedLeb128(section.length)]);
  return Buffer.concat([header, section]);
}

async function xz(bytes) {
  const { FS, callMain } = await sevenZip({ print() {} });
  FS.writeFile("plain", bytes);
  // Wasm has no alignment for `pb` to use, and the unpacker allocates the whole dictionary.
  callMain(["a", "-txz", "-mx9", "-m0=lzma2:d=4m:fb=273:pb=0:lc=4", "packed.xz", "plain"]);
  return FS.readFile("packed.xz");
}

function endOfCode(wasm) {
  for (let at = EMPTY_MODULE.length; at < wasm.length; ) {
    const id = wasm[at++];
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size += (wasm[at] & 0x7f) * 2 ** shift;
      more = wasm[at++] >= 0x80;
    }
    at += size;
    if (id === CODE_SECTION) return at;
  }
  throw new Error("The wasm has no code section.");
}

async function importTypeScript(path) {
  const source = readFileSync(new URL(path, import.meta.url), "utf8");
  const { code } = await transform(source, { loader: "ts" });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** Always five bytes, so that the header has one length. */
function paddedLeb128(number) {
  return [0, 7, 14, 21, 28].map((shift) => ((number >>> shift) & 0x7f) | (shift < 28 ? 0x80 : 0));
}
