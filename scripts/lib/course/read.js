// Reads www/lessons into data. docs/course.md describes the format.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, SetupError } from "../system.js";
import { linksIn, readMarkdown, toHtml, toInlineHtml } from "./markdown.js";

const ROLES = ["example", "question", "exercise", "answer", "check"];

/** The contents page and its lessons, in order. A mistake in a file throws, and names the file. */
export function readCourse(folder = join(root, "www", "lessons")) {
  const slugs = readdirSync(folder).flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? []);
  const read = (slug, parse) => {
    try {
      const tokens = readMarkdown(readFileSync(join(folder, `${slug}.md`), "utf8"));
      for (const { href } of linksIn(tokens)) checkLink(href, slugs);
      return parse(tokens);
    } catch (error) {
      throw new SetupError(`${join(folder, `${slug}.md`)}: ${error.message}`);
    }
  };
  const { chapters, ...contents } = read("index", (tokens) => parseContents(tokens, slugs));
  const lessons = chapters.flatMap(({ title, listed }) =>
    listed.map((slug) => ({ slug, chapter: title, ...read(slug, parseLesson) })),
  );
  return { ...contents, lessons };
}

function parseContents(tokens, slugs) {
  const { sections, ...head } = splitAtHeadings(tokens);
  const chapters = sections.map(({ title, tokens }) => ({
    title,
    listed: linksIn(tokens).flatMap(({ href }) => /^([^:]*)\.md$/.exec(href)?.[1] ?? []),
  }));
  const listed = ["index", ...chapters.flatMap((chapter) => chapter.listed)];
  for (const slug of slugs) {
    demand(/^[a-z0-9-]+$/.test(slug), `name ${slug}.md with small letters, digits and hyphens`);
    demand(listed.filter((each) => each === slug).length === 1, `list ${slug}.md exactly once`);
  }
  return { ...head, chapters };
}

function parseLesson(tokens) {
  const { sections, ...head } = splitAtHeadings(tokens);
  const parts = sections.map(parsePart);
  demand(parts.length > 0, 'a lesson needs a section that begins with "## "');
  const ids = parts.map(({ id }) => id);
  const repeated = ids.find((id, index) => ids.indexOf(id) < index);
  demand(!repeated, `two sections would both be #${repeated}`);
  return { ...head, parts };
}

function parsePart({ title, tokens }) {
  const allBlocks = tokens.flatMap((token) => parseBlock(token) ?? []);
  const blocks = allBlocks.filter(({ role }) => role !== "file");
  const roles = blocks.map(({ role }) => role).join(", ");
  demand(
    ["example", "question", "exercise, answer, check"].includes(roles),
    `"${title}" needs one example, one question, or an exercise, its answer and its check; it has ${roles || "no tcl block"}`,
  );
  const [{ role: kind, token, options }, answer, check] = blocks;
  const at = tokens.indexOf(token);
  const after = tokens.slice(at + 1).filter((each) => !parseBlock(each));
  const steps = linksIn(tokens).flatMap(({ href, text }) => {
    const [, step] = /^#step=(\d+)$/.exec(href) ?? [];
    return step ? { step: Number(step), text } : [];
  });
  demand(kind === "example" || steps.length === 0, `"${title}": only an example has #step links`);
  const part = {
    id: kind === "example" ? idOf(title) : kind,
    kind,
    title,
    html: toHtml(tokens.slice(0, at).filter((each) => !parseBlock(each))),
    afterHtml: toHtml(after),
    code: token.text,
    files: filesOf(title, allBlocks),
    steps,
    dialect: "8.6",
    ...options,
  };
  if (kind === "question") return { ...part, ...parseChoices(after) };
  if (kind === "example") return part;
  return {
    ...part,
    hints: after.filter(isQuote).map((quote) => toHtml(quote.tokens)),
    afterHtml: toHtml(after.filter((each) => !isQuote(each))),
    answer: answer.token.text,
    check: check.token.text,
  };
}

/** The files beside a part's script, as the element takes them. Undefined if there are none. */
function filesOf(title, blocks) {
  const files = blocks.filter(({ role }) => role === "file");
  const names = ["main.tcl", ...files.map(({ name }) => name)];
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  demand(!repeated, `"${title}" has two files named ${repeated}; its script is main.tcl`);
  const entries = files.map(({ name, readonly, token: { text } }) => [
    name,
    readonly ? { text, readonly } : text,
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** A fence such as "tcl question dialect=9.0". Any other code block is only shown. */
function parseBlock(token) {
  const [language, ...words] = token.type === "code" ? (token.lang ?? "").split(/\s+/) : [];
  if (language !== "tcl") return undefined;
  if (words[0]?.startsWith("file=")) return parseFileBlock(token);
  const role = ROLES.includes(words[0]) ? words.shift() : "example";
  const options = {};
  for (const word of words) {
    const known = /^(dialect=(8\.6|9\.0)|panes=[a-z,]+)$/.test(word);
    demand(known, `"${word}" is not ${ROLES.join(", ")}, dialect=8.6, dialect=9.0 or panes=LIST`);
    const [name, value] = word.split("=");
    options[name] = value;
  }
  return { role, options, token };
}

function parseFileBlock(token) {
  const [, quoted, plain, readonly] =
    /^tcl\s+file=(?:"([^"]+)"|([^\s"]+))(\s+readonly)?$/.exec(token.lang) ?? [];
  const name = quoted ?? plain;
  demand(name, `"${token.lang}" is not tcl file=NAME or tcl file=NAME readonly`);
  return { role: "file", name, readonly: readonly !== undefined, token };
}

function parseChoices([list, ...explanation]) {
  const items = list?.type === "list" ? list.items.filter((item) => item.task) : [];
  demand(
    items.length > 1 && items.filter((item) => item.checked).length === 1,
    'after a question\'s script, list its choices as "- [ ] …", with one of them "- [x] …"',
  );
  const choices = items.map(({ text, checked }) => ({
    html: toInlineHtml(text),
    right: checked,
    lines: [...text.matchAll(/`([^`]*)`/g)].map(([, line]) => line),
  }));
  return { choices, afterHtml: toHtml(explanation) };
}

function splitAtHeadings([title, summary, ...rest]) {
  demand(
    title?.type === "heading" && title.depth === 1 && summary?.type === "paragraph",
    'begin with "# Title" and a paragraph that sums it up',
  );
  const sections = [];
  for (const token of rest) {
    if (token.type === "heading" && token.depth === 2) {
      sections.push({ title: token.text, tokens: [] });
    } else {
      demand(sections.length > 0, 'after the first paragraph, begin a section with "## "');
      sections.at(-1).tokens.push(token);
    }
  }
  const plain = summary.text.replaceAll("`", "");
  return { title: title.text, summary: plain, summaryHtml: toInlineHtml(summary.text), sections };
}

function checkLink(href, slugs) {
  const [, slug] = /^([^:]*)\.md(#.*)?$/.exec(href) ?? [];
  demand(slug === undefined || slugs.includes(slug), `there is no lesson ${href}`);
  demand(!/^#step=(?!\d+$)/.test(href), `${href} needs the number of a step`);
}

function idOf(title) {
  return (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["example"]).join("-");
}

function isQuote(token) {
  return token.type === "blockquote";
}

function demand(condition, message) {
  if (!condition) throw new Error(message);
}
