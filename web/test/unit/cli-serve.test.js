import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { cli, scratchFolder, startPlayground } from "../support/command.js";

const site = join(cli, "..", "site");
const folder = scratchFolder();
let playground;

beforeAll(async () => {
  writeFileSync(join(folder.path, "my.tcl"), "set mine 1");
  writeFileSync(join(folder.path, "other.tcl"), "set other 1");
  playground = await startPlayground([join(folder.path, "my.tcl")]);
});

afterAll(async () => {
  await playground.stop();
  folder.remove();
});

/** Unlike fetch, this sends the path and the Host header exactly as given. */
async function ask(path, options) {
  const [response] = await once(request(playground.url, { path, ...options }).end(), "response");
  response.destroy();
  return response;
}

test("it serves the site on loopback", async () => {
  expect(new URL(playground.url).hostname).toBe("127.0.0.1");
  expect((await ask("/?embed")).headers["content-type"]).toMatch(/^text\/html/);
  expect((await ask("/tclscope.wasm")).headers["content-type"]).toBe("application/wasm");
});

test.each([
  ["gzip, deflate, br, zstd", "br", brotliDecompressSync],
  ["gzip, deflate", "gzip", gunzipSync],
  ["br;q=0, GZIP; q=0.5", "gzip", gunzipSync],
  ["gzip;q=0.0, identity", undefined, (body) => body],
  [undefined, undefined, (body) => body],
])("a request that accepts %s gets the wasm as %s", async (accepted, encoding, decode) => {
  const headers = accepted && { "accept-encoding": accepted };
  const asked = request(`${playground.url}tclscope.wasm`, { headers }).end();
  const [response] = await once(asked, "response");
  expect(response.headers["content-encoding"]).toBe(encoding);
  expect(response.headers.vary).toBe("accept-encoding");
  const wasm = readFileSync(join(site, "tclscope.wasm"));
  expect(decode(await buffer(response)).equals(wasm)).toBe(true);
});

test("it goes on after a compressed download is broken off, or only its head is asked for", async () => {
  const headers = { "accept-encoding": "br" };
  for (const method of ["GET", "HEAD", "GET"]) {
    const response = await ask("/tclscope.wasm", { method, headers });
    expect(response.headers["content-encoding"]).toBe("br");
  }
});

test("a file is not sent again to a browser that has it", async () => {
  const headers = { "if-none-match": (await ask("/tclscope.wasm")).headers.etag };
  expect((await ask("/tclscope.wasm", { headers })).statusCode).toBe(304);
  expect((await ask("/element.js", { headers })).statusCode).toBe(200);
});

test("the page that follows a file is not taken for the one that follows none", async () => {
  const headers = { "if-none-match": (await ask("/?offline")).headers.etag };
  expect((await ask("/", { headers })).statusCode).toBe(200);
});

test("only files with hashed names may be kept without asking", async () => {
  const fixed =
    /^(element|index|offline|worker)\.js$|^tclscope\.wasm$|^tcllib\.json$|\.(html|svg|txt)$/;
  for (const name of readdirSync(site)) {
    const { headers } = await ask(`/${name}`, { method: "HEAD" });
    const expected = fixed.test(name) ? "no-cache" : "max-age=31536000, immutable";
    expect(headers["cache-control"], name).toBe(expected);
  }
});

test.each(["/other.tcl", "/my.tcl", "/../cli.js", "/%2e%2e/cli.js", "/..\\cli.js", "/%", "//"])(
  "it serves nothing else from the disk: %s",
  async (path) => expect((await ask(path)).statusCode).toBe(404),
);

test.each([
  ["localhost:1234", 200],
  ["other.example", 403],
  ["localhost.example", 403],
  ["127.0.0.1.example:80", 403],
])("the Host %s gets %i", async (host, status) => {
  expect((await ask("/followed-file", { headers: { host } })).statusCode).toBe(status);
});

test("other origins may load the element, but not read the file", async () => {
  expect((await ask("/element.js")).headers["access-control-allow-origin"]).toBe("*");
  expect((await ask("/followed-file")).headers["access-control-allow-origin"]).toBeUndefined();
});

test("it takes no writes", async () => {
  expect((await ask("/followed-file", { method: "PUT" })).statusCode).toBe(405);
});

test("a port in use and a missing file are named", () => {
  const failure = (...args) =>
    spawnSync(process.execPath, [cli, "--no-open", ...args], { encoding: "utf8" });
  const { port } = new URL(playground.url);
  expect(failure("--port", port)).toMatchObject({
    status: 1,
    stderr: `couldn't listen on port ${port}: it is in use\n`,
  });
  expect(failure("absent.tcl")).toMatchObject({
    status: 1,
    stderr: 'couldn\'t read file "absent.tcl": no such file or directory\n',
  });
});
