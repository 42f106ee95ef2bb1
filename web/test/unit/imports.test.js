import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";

const SOURCE = new URL("../../src/", import.meta.url);

/** Every import of one file of `web/src` by another. An import of types alone counts too. */
const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll(sep, "/"))
  .flatMap((from) => {
    const text = readFileSync(new URL(from, SOURCE), "utf8");
    const paths = [...text.matchAll(/\b(?:from|import)[\s(]*"(\.[^"]*)"/g)];
    return paths.map(([, path]) => ({ from, to: posix.join(posix.dirname(from), path) }));
  })
  .filter(({ to }) => !to.startsWith("../"));

test("imports are found, whether of values or of types", () => {
  expect(imports).toContainEqual({ from: "element/index.ts", to: "element/tcl-scope.js" });
  expect(imports).toContainEqual({ from: "panes/parts.ts", to: "generated/data.js" });
});

test.each([
  ["worker", ["element", "explorer", "panes"]],
  ["panes", ["element", "explorer", "worker"]],
  ["explorer", ["element", "panes", "editor"]],
  ["project", ["element", "explorer", "panes", "editor", "worker", "scenes"]],
  ["scenes", ["element", "explorer", "panes", "editor", "worker"]],
])("%s/ imports none of %j", (folder, forbidden) => {
  const found = imports
    .filter(({ from, to }) => from.startsWith(`${folder}/`) && forbidden.includes(to.split("/")[0]))
    .map(({ from, to }) => `${from} imports ${to}`);
  expect(found).toEqual([]);
});

test("no folders import each other in a circle", () => {
  const imported = new Map();
  for (const { from, to } of imports) {
    const [importer, target] = partingFolders(from, to);
    if (importer !== target) imported.set(importer, new Set(imported.get(importer)).add(target));
  }
  const circles = (trail) =>
    [...(imported.get(trail.at(-1)) ?? [])].flatMap((next) => {
      if (next === trail[0]) return [[...trail, next].join(" → ")];
      return trail.includes(next) ? [] : circles([...trail, next]);
    });
  expect([...imported.keys()].flatMap((folder) => circles([folder]))).toEqual([]);
});

/** The folders at which two paths part: `a/b/c/x.ts` and `a/y.ts` part at `a/b/` and `a/`. */
function partingFolders(...files) {
  const [one, other] = files.map((file) => file.split("/").slice(0, -1));
  let shared = 0;
  while (shared < one.length && one[shared] === other[shared]) shared += 1;
  return [one, other].map((folders) => `${folders.slice(0, shared + 1).join("/")}/`);
}
