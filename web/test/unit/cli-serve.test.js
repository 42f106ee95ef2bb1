import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { cli, scratchFolder, startPlayground } from "../support/command.js";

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
