/** Between a file's bytes and the form that it has in a project's state. */

import { decodeScript, UnreadableScript } from "../files/read.js";
import { fromBase64, type StoredFile, toBase64 } from "../project/file.js";
import { hasScriptName } from "./entry.js";

/** The file decoded as a script is, or undefined if it is not text. */
export function textOf(name: string, bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  const isWide = /^(\xff\xfe|\xfe\xff|([^\0]\0){4}|(\0[^\0]){4})/.test(start);
  // `decodeScript` forgives control characters and stops at Ctrl-Z, which would damage data.
  const isData = !hasScriptName(name);
  if (start.includes("\0\0\0") || (isData && !isWide && bytes.subarray(0, -1).some(isControl))) {
    return undefined;
  }
  try {
    const text = decodeScript(bytes);
    return isData && isWide && /[\0-\x06\x0e-\x19]/.test(text) ? undefined : text;
  } catch (error) {
    if (error instanceof UnreadableScript) return undefined;
    throw error;
  }
}

export function storedFileOf(name: string, bytes: Uint8Array): StoredFile {
  return textOf(name, bytes) ?? { base64: toBase64(bytes) };
}

export function textIn(file: StoredFile): string | undefined {
  return typeof file === "string" ? file : file.text;
}

export function bytesIn(file: StoredFile): Uint8Array {
  if (typeof file === "string" || file.base64 === undefined) {
    return new TextEncoder().encode(textIn(file));
  }
  return fromBase64(file.base64);
}

/** Bell, backspace, tabs, line ends and escape are at home in text. */
function isControl(byte: number): boolean {
  return byte < 0x07 || (byte > 0x0d && byte < 0x1b);
}
