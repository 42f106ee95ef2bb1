// Markdown as lessons use it: HTML in the text stays text, and a link to NAME.md goes to its page.
import { Marked } from "marked";

const marked = new Marked({
  renderer: {
    html: ({ text }) => escapeHtml(text),
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      const [, step] = /^#step=(\d+)$/.exec(href) ?? [];
      // A button could not wrap with the sentence around it.
      if (step) return `<a href="#" role="button" data-step="${step}">${text}</a>`;
      const url = href.replace(/^([^:]*)\.md(?=#|$)/, (_, slug) => pageOf(slug));
      return `<a href="${escapeHtml(url)}">${text}</a>`;
    },
  },
});

export function readMarkdown(text) {
  return marked.lexer(text.replace(/^\ufeff/, "")).filter(({ type }) => type !== "space");
}

export function linksIn(tokens) {
  const links = [];
  marked.walkTokens(tokens, (token) => void (token.type === "link" && links.push(token)));
  return links;
}

export const toHtml = (tokens) => marked.parser(tokens);

export const toInlineHtml = (text) => marked.parseInline(text);

export const pageOf = (slug) => (slug === "index" ? "course.html" : `lesson-${slug}.html`);

export function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
