import { readFileSync } from "node:fs";

/** The fenced code blocks of a page in docs/, each with the heading that it stands under. */
export function codeBlocks(page) {
  const text = readPage(page);
  const blocks = [];
  let heading;
  for (const [, title, language, code] of text.matchAll(/^#+ (.*)$|^```(\w+)\n([\s\S]*?)^```$/gm)) {
    if (title) heading = title.replaceAll("`", "");
    else blocks.push({ heading, language, code });
  }
  return blocks;
}

/** The cells of the table under a heading, row by row, with no backticks. */
export function tableUnder(page, heading) {
  const section = readPage(page)
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`));
  const [_titles, _rule, ...rows] = section.match(/^\|.*/gm);
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.replaceAll("`", "").trim()),
  );
}

function readPage(page) {
  return readFileSync(new URL(`../../../docs/${page}`, import.meta.url), "utf8");
}
