// A host that sends the site as docs/site.md recommends, over a link of a chosen speed. The host
// itself holds the bytes back, so the limit is the same for pages, workers and the service worker.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { contentHash } from "../../scripts/lib/stamp.js";
import { contentType, serve } from "../../web/test/support/server.js";

const HASHED_NAME = /-[\w-]{8,}\.(js|css|wasm|woff2)$/;
const PIECE_BYTES = 16 * 1024;

/** Brotli's best level takes seconds over the wasm, which a site has under two names. */
const compressedByHash = new Map();

/** All responses share the link's `bitsPerSecond`, which may be `Infinity`. */
export async function hostSite(folder, bitsPerSecond) {
  // No page that is timed fetches Tcllib, and to compress it would take long.
  const names = readdirSync(folder).filter((name) => !name.startsWith("tcllib"));
  const files = new Map(await Promise.all(names.map((name) => load(folder, name))));
  let linkFreeAt = 0;

  async function send(response, body) {
    const askedAt = performance.now();
    for (let at = 0; at < body.length; at += PIECE_BYTES) {
      const piece = body.subarray(at, at + PIECE_BYTES);
      // Counting from the request, and not from now, keeps a late timer from slowing the link.
      linkFreeAt = Math.max(linkFreeAt, askedAt) + (piece.length * 8 * 1000) / bitsPerSecond;
      if (linkFreeAt > performance.now()) await sleep(linkFreeAt - performance.now());
      response.write(piece);
    }
    response.end();
  }

  const host = await serve(folder);
  host.quirks.push((request, response) => {
    const file = files.get(new URL(request.url, host.url).pathname.slice(1) || "index.html");
    if (!file) return false;
    const { headers, body } = file;
    if (request.headers["if-none-match"] === headers.etag) response.writeHead(304, headers).end();
    else send(response.writeHead(200, headers), body);
    return true;
  });
  return host;
}

async function load(folder, name) {
  const plain = readFileSync(join(folder, name));
  const hash = contentHash(plain);
  if (!compressedByHash.has(hash)) compressedByHash.set(hash, promisify(brotliCompress)(plain));
  const headers = {
    "content-type": contentType(name),
    "content-encoding": "br",
    "cache-control": HASHED_NAME.test(name) ? "max-age=31536000, immutable" : "no-cache",
    etag: `"${hash}"`,
  };
  return [name, { headers, body: await compressedByHash.get(hash) }];
}
