import { readFileSync } from "node:fs";

/** The fenced code blocks of a page in docs/, each with the heading that it stands under. */
export function codeBlocks(page) {
  const text = readFileSync(new URL(`../../../docs/${page}`, import.meta.url), "utf8");
  const blocks = [];
  let heading;
  for (const [, title, language, code] of text.matchAll(/^#+ (.*)$|^```(\w+)\n([\s\S]*?)^```$/gm)) {
    if (title) heading = title.replaceAll("`", "");
    else blocks.push({ heading, language, code });
  }
  return blocks;
}
