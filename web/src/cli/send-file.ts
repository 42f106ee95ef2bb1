/** Sends one of the site's files: compressed, and with the headers that let a browser keep it. */
import { createHash } from "node:crypto";
import type { ServerResponse } from "node:http";
import { extname } from "node:path";
import { pipeline } from "node:stream";
import { constants, createBrotliCompress, createGzip } from "node:zlib";

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** The build puts a hash of its content in such a name, so the file can never be out of date. */
const HASHED_NAME = /-[\w-]{8,}\.(js|json|css|wasm|woff2)$/;

/** In order of preference. The levels are low, because a file is compressed as it is sent. */
const COMPRESSORS = Object.entries({
  br: () => createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: 2 } }),
  gzip: () => createGzip({ level: 1 }),
});

export function sendFile(response: ServerResponse, path: string, body: Buffer | string): void {
  const { headers } = response.req;
  const tag = `"${createHash("sha1").update(body).digest("base64url")}"`;
  // The tag is weak because it stands for the file in every encoding.
  response.setHeader("etag", `W/${tag}`).setHeader("vary", "accept-encoding");
  if (HASHED_NAME.test(path)) response.setHeader("cache-control", "max-age=31536000, immutable");
  if (headers["if-none-match"]?.includes(tag)) return void response.writeHead(304).end();

  response.setHeader("content-type", CONTENT_TYPES[extname(path)] ?? "application/octet-stream");
  const accepted = acceptedEncodings(String(headers["accept-encoding"] ?? ""));
  const compressor = COMPRESSORS.find(([encoding]) => accepted.includes(encoding));
  if (!compressor || path.endsWith(".woff2")) return void response.end(body);
  const [encoding, compress] = compressor;
  response.setHeader("content-encoding", encoding);
  // The pipeline fails only if the browser has gone, and then there is nobody to tell.
  pipeline(compress().end(body), response, () => {});
}

/** The header is a list such as `gzip, br;q=0.5`, in which `q=0` refuses an encoding. */
function acceptedEncodings(header: string): string[] {
  const entries = header.toLowerCase().replaceAll(" ", "").split(",");
  return entries
    .filter((entry) => !/;q=[0.]+$/.test(entry))
    .map((entry) => entry.replace(/;.*/, ""));
}
