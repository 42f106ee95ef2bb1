import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const types = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export const contentType = (path) => types[extname(path)] ?? "application/octet-stream";

/**
 * A static host on a free loopback port. `files` maps paths to bodies that take the place of the
 * folder's files (null removes one), `headers` go on every response, and
 * `requests` lists the paths asked for. Each function in `quirks` sees a request first, and returns
 * true if it has dealt with it.
 */
export async function serve(folder, { base = "/", headers = {} } = {}) {
  const files = new Map();
  const requests = [];
  const quirks = [];
  const server = createServer(async (request, response) => {
    if (quirks.some((quirk) => quirk(request, response))) return;
    const { pathname } = new URL(request.url, "http://host");
    requests.push(pathname);
    const path = pathname.slice(base.length).replace(/(^|\/)$/, "$1index.html");
    const body = files.has(path)
      ? files.get(path)
      : await readFile(join(folder, path)).catch(() => null);
    if (body === null || !pathname.startsWith(base)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": contentType(path), ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    files,
    headers,
    requests,
    quirks,
    close,
  };
}
