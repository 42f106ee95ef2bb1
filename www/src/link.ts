/**
 * Share links: `#share=FORMAT.DATA`. Format 1 is the moment as JSON, in UTF-8, compressed with
 * zlib (whose checksum catches a link cut short or mistyped), in base64url with no padding.
 * Format 2 is the same, for a moment that has `stops` or any field of a project.
 */
import type { ScopeState } from "tclscope/element";
import { formatOf, isKnownFormat, LATEST_FORMAT, parseMoment } from "./moment.js";
import { isProject, lengthOf } from "./project.js";

/** Browsers refuse URLs from about 1 MB on. */
const MAX_LINK_LENGTH = 1_000_000;

/** Twice the largest script that runs. A small link can unpack to a thousand times its size. */
const MAX_UNPACKED_BYTES = 4 * 1024 * 1024;

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const OVERSIZED = "This link holds more than the playground can open.";

export async function encodeLink(moment: ScopeState): Promise<string> {
  const tooLarge = new Error(
    isProject(moment)
      ? "This project is too large for a link. Send it as a zip instead."
      : "This script is too large for a link. Send it as a file instead.",
  );
  if (lengthOf(moment.files) > MAX_UNPACKED_BYTES) throw tooLarge;
  const json = new Blob([JSON.stringify(moment)]);
  const packed = json.stream().pipeThrough(new CompressionStream("deflate"));
  const data = toBase64Url(new Uint8Array(await new Response(packed).arrayBuffer()));
  const link = `${formatOf(moment)}.${data}`;
  if (link.length > MAX_LINK_LENGTH || json.size > MAX_UNPACKED_BYTES) throw tooLarge;
  return link;
}

/** Fails with a sentence for the person who opened the link. */
export async function decodeLink(link: string): Promise<ScopeState> {
  if (link.length > MAX_LINK_LENGTH) throw new Error(OVERSIZED);
  // A link in a sentence often takes what follows it along. The checksum says if the data is whole.
  const [, digits, data] = /^(\d+)\.([\w-]+)/.exec(link) ?? [];
  const format = Number(digits);
  if (format > LATEST_FORMAT) throw new Error("This link was made by a newer tclscope.");
  let moment: ScopeState | undefined;
  try {
    if (isKnownFormat(format) && data) moment = parseMoment(JSON.parse(await unpack(data)));
  } catch (error) {
    if (error instanceof Error && error.message === OVERSIZED) throw error;
  }
  if (!moment) throw new Error(DAMAGED);
  return moment;
}

async function unpack(data: string): Promise<string> {
  const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  // Small pieces, because the stream unpacks each piece whole before its size can be checked.
  const reader = new ReadableStream<Uint8Array<ArrayBuffer>>({
    start(pieces) {
      for (let at = 0; at < bytes.length; at += 4096) pieces.enqueue(bytes.subarray(at, at + 4096));
      pieces.close();
    },
  })
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_UNPACKED_BYTES) {
      await reader.cancel();
      throw new Error(OVERSIZED);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
