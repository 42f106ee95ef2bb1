import { joinOperands } from "./operands.js";

/** The length of a packed file's header, which `scripts/lib/pack.js` writes. It ends with "xz". */
const HEADER_BYTES = 17;

/** Gives the engine's wasm, from a file that may be packed. */
export async function unpack(file: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const header = String.fromCharCode(...file.subarray(0, HEADER_BYTES));
  if (!header.startsWith("\0asm")) throw new Error("the server sent something that is not wasm");
  if (!header.endsWith("\x02xz")) return file;
  const { XzReadableStream } = await import("xz-decompress");
  const reader = new XzReadableStream(new Blob([file.subarray(HEADER_BYTES)]).stream()).getReader();
  const chunks: BlobPart[] = [];
  try {
    // Read by hand: a `Response` would replace the reason for a failure with one of its own.
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value as BlobPart);
    }
  } catch (cause) {
    // The unpacker is wasm too, so it is the first to meet a policy that forbids that.
    if (cause instanceof WebAssembly.CompileError) throw cause;
    throw new Error("the file is damaged or cut short", { cause });
  }
  return joinOperands(await new Blob(chunks).arrayBuffer());
}
