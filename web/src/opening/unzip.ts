/**
 * Lists a zip from its central directory, and unpacks an entry only when asked. fflate's own reader
 * believes the sizes in the headers, and looks at neither the checksums nor the encryption flag.
 * Each error's message is a clause about the zip.
 */
import { Inflate } from "fflate/browser";

export interface ZipEntry {
  /** With `/` between its parts. It stays inside the zip. */
  path: string;
  /** What the zip says. `read` gives exactly this many bytes, or throws. */
  size: number;
  read(): Uint8Array;
}

interface Header {
  path: string;
  isEncrypted: boolean;
  isLink: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const DAMAGED = "it is a damaged zip, or not a zip at all";

const SIGNATURE = {
  entry: 0x04034b50,
  header: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
};
const METHOD = { stored: 0, deflated: 8 };

/** A piece unpacks to at most a thousand times its size before that size is checked. */
const PIECE_BYTES = 8192;

export function beginsLikeZip(bytes: Uint8Array): boolean {
  return /^PK(\x03\x04|\x05\x06)/.test(String.fromCharCode(...bytes.subarray(0, 4)));
}

/** The zip's files, without its folders and symbolic links. */
export function listZip(zip: Uint8Array): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const headers = orDamaged(() => readHeaders(view));
  const outside = headers.find(({ path }) => leadsOutside(path));
  if (outside) throw new Error(`it names a path outside itself: "${outside.path.slice(0, 200)}"`);
  // Entries that share their data would have it unpacked over and over.
  const packedSize = headers.reduce((sum, header) => sum + header.packedSize, 0);
  if (packedSize > zip.length) throw new Error(DAMAGED);
  return headers
    .filter(({ path, isLink }) => !isLink && !/[/\\]$/.test(path))
    .map((header) => ({
      // Windows PowerShell writes backslashes between the parts.
      path: header.path
        .split(/[/\\]/)
        .filter((part) => part !== "" && part !== ".")
        .join("/"),
      size: header.size,
      read: () => unpack(view, header),
    }));
}

function leadsOutside(path: string): boolean {
  return /^([/\\]|[a-z]:)/i.test(path) || path.split(/[/\\]/).includes("..");
}

function readHeaders(view: DataView): Header[] {
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));

  // The end record is followed by a comment of up to 65,535 bytes.
  let end = view.byteLength - 22;
  while (u32(end) !== SIGNATURE.end && view.byteLength - end < 22 + 0xffff) end -= 1;
  demand(u32(end) === SIGNATURE.end);
  let [count, at] = [u16(end + 10), u32(end + 16)];
  if (end >= 20 && u32(end - 20) === SIGNATURE.locator64) {
    const end64 = u64(end - 12);
    demand(u32(end64) === SIGNATURE.end64);
    [count, at] = [u64(end64 + 32), u64(end64 + 48)];
  }

  const headers: Header[] = [];
  while (headers.length < count) {
    demand(u32(at) === SIGNATURE.header);
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    const header = {
      path: decodeName(bytesOf(view, at + 46, u16(at + 28))),
      isEncrypted: (u16(at + 8) & 1) === 1,
      isLink: u16(at + 40) >> 12 === 0o12,
      method: u16(at + 10),
      checksum: u32(at + 16),
      packedSize: u32(at + 20),
      size: u32(at + 24),
      offset: u32(at + 42),
    };
    // Zip64 moves each number that is too large to the extra field numbered 1.
    for (let extra = extras; extra + 4 <= extrasEnd; extra += 4 + u16(extra + 2)) {
      if (u16(extra) !== 1) continue;
      const fields = ["size", "packedSize", "offset"] as const;
      for (const [place, field] of fields.filter((it) => header[it] === 0xffffffff).entries()) {
        header[field] = u64(extra + 4 + 8 * place);
      }
    }
    headers.push(header);
    at = extrasEnd + u16(at + 32);
  }
  return headers;
}

function unpack(view: DataView, header: Header): Uint8Array {
  const { isEncrypted, method, offset, packedSize, size, checksum } = header;
  if (isEncrypted) throw new Error("it is encrypted; unpack it, and open the folder");
  if (method !== METHOD.stored && method !== METHOD.deflated) {
    throw new Error("it is not packed with Deflate; unpack it, and open the folder");
  }
  return orDamaged(() => {
    demand(view.getUint32(offset, true) === SIGNATURE.entry);
    const start =
      offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = bytesOf(view, start, packedSize);
    const bytes = method === METHOD.stored ? packed.slice() : inflate(packed, size);
    demand(bytes.length === size && crc32(bytes) === checksum);
    return bytes;
  });
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    demand(filled + chunk.length <= size);
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
  }
  return bytes.subarray(0, filled);
}

/** Many programs write UTF-8 without setting its flag. The format's own default is code page 437. */
function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const letters = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿";
    const letterOf = (byte: number) => letters[byte - 0x80] ?? (byte === 0xe1 ? "ß" : "\ufffd");
    return Array.from(bytes, (it) => (it < 0x80 ? String.fromCharCode(it) : letterOf(it))).join("");
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  }
  return ~crc >>> 0;
}

function bytesOf(view: DataView, start: number, length: number): Uint8Array {
  demand(start + length <= view.byteLength);
  return new Uint8Array(view.buffer, view.byteOffset + start, length);
}

/** Reading past the end of the zip throws too, and so does fflate. */
function orDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw new Error(DAMAGED);
  }
}

function demand(condition: boolean): void {
  if (!condition) throw new Error(DAMAGED);
}
