import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const root = new URL("../../../", import.meta.url);
const pages = ["", "docs/"].flatMap((folder) =>
  readdirSync(new URL(folder || ".", root))
    .filter((name) => name.endsWith(".md"))
    .map((name) => folder + name),
);

test.each(pages)("every link in %s leads to a file and a heading", (page) => {
  const here = new URL(page, root);
  const targets = proseOf(here)
    .replace(/`[^`\n]*`/g, "")
    .match(/(?<=\]\()(?!https?:)[^)\s]+/g);
  const broken = (targets ?? []).filter((target) => {
    const url = new URL(target, here);
    return !existsSync(url) || (url.hash && !anchorsOf(url).includes(url.hash.slice(1)));
  });
  expect(broken).toEqual([]);
});

function proseOf(url) {
  return readFileSync(url, "utf8").replace(/^(`{3,})[\s\S]*?^\1$/gm, "");
}

function anchorsOf(url) {
  return proseOf(url)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
}
