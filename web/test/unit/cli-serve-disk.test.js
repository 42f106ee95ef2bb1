// What the server of `tclscope FILE` tells the page about the disk.
import { once } from "node:events";
import { rmSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { cli, startPlayground } from "../support/command.js";
import { forbiddenNames, GUARDED_PROJECT, scratchTree } from "../support/tree.js";

/** Follows `project/main.tcl`, and listens as the page does. */
async function follow(...options) {
  const tree = scratchTree({ ...GUARDED_PROJECT, "project/main.tcl": "set a 1" });
  const project = join(tree.path, "project");
  const stdio = ["ignore", "pipe", "pipe"];
  const command = await startPlayground(["main.tcl", ...options], cli, { cwd: project, stdio });
  const [stream] = await once(get(`${command.url}followed-file`), "response");
  const lines = createInterface(stream)
    .on("error", () => {})
    [Symbol.asyncIterator]();
  onTestFinished(() => command.stop().then(tree.remove));
  const nextNews = async () => {
    const { value } = await lines.next();
    return value ? JSON.parse(value.slice("data: ".length)) : nextNews();
  };
  const first = await nextNews();
  const ask = async (question, name, { disk = first.disk, headers } = {}) => {
    const path = name.startsWith("/") ? name : `${project}/${name}`;
    const address = `${command.url}${disk}${question}?${new URLSearchParams({ path })}`;
    const [response] = await once(get(address, { headers }), "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const list = async (path) => JSON.parse((await ask("list", path)).body).map(({ name }) => name);
  return { tree, project, command, first, nextNews, ask, list };
}

test("it serves nothing outside the root and no dot name, however it is spelt", async () => {
  const { tree, project, ask, list, nextNews } = await follow();
  for (const name of forbiddenNames(tree.path)) {
    for (const question of ["read", "script"]) {
      const refusal = { status: 404, body: "no such file or directory\n" };
      expect(await ask(question, name), name).toMatchObject(refusal);
    }
  }
  expect((await list(project)).sort()).toEqual(["alias", "lib", "main.tcl"]);
  expect(await list(tree.path)).toEqual(["project"]);
  for (const name of ["..", "up", "git", ".git"]) expect(await list(name), name).toEqual([]);
  expect((await nextNews()).files).toEqual([]);
});

test("it needs the token, and answers no other site", async () => {
  const { ask, first } = await follow();
  const answer = await ask("read", "lib/util.tcl");
  expect(answer).toMatchObject({ status: 200, body: "set util 1" });
  expect(answer.headers).not.toHaveProperty("access-control-allow-origin");
  for (const disk of ["disk//0/", first.disk.replace(/[\w-]{32}/, "x".repeat(32))]) {
    expect((await ask("read", "lib/util.tcl", { disk })).status).toBe(404);
  }
  for (const headers of [
    { host: "other.example" },
    { origin: "http://other.example" },
    { "sec-fetch-site": "same-site" },
  ]) {
    expect((await ask("read", "lib/util.tcl", { headers })).status).toBe(403);
  }
});

test("--root and --no-files apply", async () => {
  const wide = await follow("--root", "..");
  expect((await wide.ask("read", join(wide.tree.path, "outside.tcl"))).status).toBe(200);
  const closed = await follow("--no-files");
  expect((await closed.ask("read", "lib/util.tcl")).status).toBe(404);
  expect(await closed.list(closed.project)).toEqual([]);
});

test("the user, and not the page, is told why a file is hidden", async () => {
  const { command, ask } = await follow();
  const [absent, hidden] = [await ask("missing", "absent"), await ask("missing", ".env")];
  expect([hidden.status, hidden.body]).toEqual([absent.status, absent.body]);
  expect(String(await once(command.stderr, "data"))).toMatch(/^tclscope: note: \.env exists, but/);
});

test("each content is sent once, and a save, a creation or a deletion gives a new address", async () => {
  const { tree, project, ask, list, first, nextNews } = await follow();
  await list("lib");
  await ask("script", "lib/util.tcl");
  const read = await nextNews();
  expect(read).toMatchObject({ disk: first.disk, files: [{ content: "set util 1" }] });

  tree.write({ "project/lib/new.tcl": "" });
  const created = await nextNews();
  expect(created.files).toEqual([{ name: "lib/util.tcl", serial: read.files[0].serial }]);
  tree.write({ "project/lib/util.tcl": "set util 2" });
  const saved = await nextNews();
  expect(saved.files).toMatchObject([{ content: "set util 2" }]);
  expect(new Set([read.disk, created.disk, saved.disk]).size).toBe(3);

  rmSync(join(project, "lib/util.tcl"));
  await expect.poll(async () => (await nextNews()).files, { timeout: 20_000 }).toEqual([]);
});

test("a script in another encoding is decoded, and data keeps its bytes", async () => {
  const { tree, ask, nextNews } = await follow();
  const latin1 = Buffer.from("# café", "latin1");
  tree.write({ "project/a.tcl": latin1, "project/a.dat": latin1 });
  await ask("script", "a.tcl");
  expect((await nextNews()).files).toMatchObject([{ content: "# café" }]);
  await ask("read", "a.dat");
  expect((await nextNews()).files[1].content).toEqual({ base64: latin1.toString("base64") });
});
