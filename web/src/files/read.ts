/** The one reader of script files: Open, drop, `src` and the command line all decode here. */

/** A file that holds no script. The message says why, and leaves naming the file to the caller. */
export class UnreadableScript extends Error {
  override name = "UnreadableScript";
}

const CTRL_Z = 0x1a;

/** Turns a file's bytes into the text that tclsh would run from a clean UTF-8 copy of it. */
export function decodeScript(bytes: Uint8Array): string {
  const encoding = wideEncoding(bytes);
  const text = encoding ? decodeWide(bytes, encoding) : decodeNarrow(bytes);
  refuseBinary(text);
  if (text.startsWith("{\\rtf1")) {
    throw new UnreadableScript("it is a rich text document; save it as plain text");
  }
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

/** The limit is far above the engine's own on a script; this one keeps the editor alive. */
export function refuseHugeScript(bytes: number): void {
  if (bytes > 16 * 2 ** 20) throw new UnreadableScript("it is larger than 16 MiB");
}

const BINARY = "it is a binary file, not a Tcl script";

type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

function wideEncoding(bytes: Uint8Array): WideEncoding | undefined {
  const startsWith = (...mark: number[]) => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return "utf-32le";
  if (startsWith(0, 0, 0xfe, 0xff)) return "utf-32be";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";

  // With no mark, UTF-16 shows in a script's ASCII: every other byte of it is zero.
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number) =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding): string {
  if (encoding.startsWith("utf-32")) {
    throw new UnreadableScript("it is in UTF-32; save it as UTF-8");
  }
  // DOS tools append Ctrl-Z as a single byte whatever the encoding.
  const whole = bytes.length % 2 === 1 && bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes;
  const text = decodeStrictly(whole, encoding);
  if (text === undefined) throw new UnreadableScript("it is a binary file, or damaged UTF-16 text");
  return text.split("\x1a", 1)[0] ?? "";
}

function decodeNarrow(bytes: Uint8Array): string {
  // Tcl's `source` stops at Ctrl-Z, and scripts may keep binary data after it. But PNG and other
  // formats have that byte in their signature, just so that DOS would stop typing them.
  if (SIGNATURES.test(String.fromCharCode(...bytes.subarray(0, 8)))) {
    throw new UnreadableScript(BINARY);
  }
  const end = bytes.indexOf(CTRL_Z);
  const script = end < 0 ? bytes : bytes.subarray(0, end);
  return decodeStrictly(script, "utf-8") ?? decodeLegacy(script);
}

/**
 * Windows-1252, unless most of what is not ASCII is good UTF-8. Then the file is UTF-8 that an old
 * editor has left a few bytes in, and only those are Windows-1252.
 */
function decodeLegacy(bytes: Uint8Array): string {
  const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const utf8 = new TextDecoder();
  let balance = 0;
  const mixed = latin1.replace(SEQUENCE_OR_STRAY, (found, at: number) => {
    const isStray = found.length === 1;
    balance += isStray ? -1 : 1;
    return isStray ? fromWindows1252(found) : utf8.decode(bytes.subarray(at, at + found.length));
  });
  if (balance > 0 || latin1.startsWith("\xef\xbb\xbf")) return mixed;
  return latin1.replace(/[\x80-\x9f]/g, fromWindows1252);
}

const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const SIGNATURES =
  /^(\x89PNG|%PDF-|GIF8[79]a|PK\x03\x04|Rar!\x1a|\x1a\x45\xdf\xa3|\xd0\xcf\x11\xe0)/;

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Not `TextDecoder`, which in some releases of Node takes this encoding for Latin-1. */
function fromWindows1252(byte: string): string {
  const upper = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  return upper[byte.charCodeAt(0) - 0x80] ?? byte;
}

/** Scripts hold a stray control character now and then (Expect's do), but not many, and no NUL. */
function refuseBinary(text: string): void {
  const controls = text.match(/[\0-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls > 2 && controls > text.length / 20) throw new UnreadableScript(BINARY);
  const nul = text.indexOf("\0");
  if (nul < 0) return;
  const line = text.slice(0, nul).split(/\r\n?|\n/).length;
  throw new UnreadableScript(`it seems to be a binary file: line ${line} holds a NUL byte`);
}
