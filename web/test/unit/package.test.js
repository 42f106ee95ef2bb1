import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { expect, test } from "vitest";
import { tableUnder } from "../support/docs.js";

const root = new URL("../../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

test("publint finds nothing wrong", async () => {
  const options = { pkgDir: fileURLToPath(root), pack: "npm", level: "warning" };
  const { messages, pkg } = await publint(options);
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test("the entry points export what is documented, and no more", async () => {
  expect(Object.keys(await import("tclscope")).sort()).toEqual([
    "TclError",
    "createInterp",
    "record",
  ]);
  expect(Object.keys(await import("tclscope/element"))).toEqual(["TclScope"]);
});

test("the manifest and the embedding guide list the same interface", () => {
  const { modules } = JSON.parse(read(JSON.parse(read("package.json")).customElements));
  const element = modules.flatMap((m) => m.declarations).find((d) => d.tagName === "tcl-scope");
  const documented = (heading) =>
    tableUnder("embedding.md", heading)
      .flatMap(([names]) => names.split(", "))
      .sort();
  const names = (list) => list.map(({ name }) => name).sort();
  expect(documented("Attributes")).toEqual(names(element.attributes));
  expect(documented("Events")).toEqual(names(element.events));
  expect(documented("CSS properties")).toEqual(names(element.cssProperties));
  expect(documented("Parts")).toEqual(names(element.cssParts));
});

test("the lock files name no mirror", () => {
  expect(read("package-lock.json")).not.toContain('"resolved"');
  const sources = new Set(read("Cargo.lock").match(/^source = .*/gm));
  expect([...sources]).toEqual([expect.stringMatching(/rust-lang\/crates\.io-index"$/)]);
});
