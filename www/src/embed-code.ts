import type { ScopeState } from "tclscope/element";

/** HTML that shows the script at this step. `site` is the URL of the playground. */
export function elementHtml({ code, dialect, step, carryOn }: ScopeState, site: string): string {
  const loader = `<script type="module" src="${attribute(new URL("element.js", site).href)}"></script>`;
  const settings = [
    `dialect="${dialect}"`,
    step !== null && `step="${step}"`,
    carryOn && "carry-on",
  ]
    .filter(Boolean)
    .join(" ");
  const element = survivesAsChild(code)
    ? `<tcl-scope ${settings}><script type="text/tcl">\n${code.trimEnd()}\n</script></tcl-scope>`
    : `<tcl-scope ${settings} code="${attribute(code)}"></tcl-scope>`;
  // Markdown leaves a `div` alone, but takes a tag that it does not know for the start of a paragraph.
  return `${loader}\n<div>${element}</div>`;
}

export function iframeHtml(link: string, site: string): string {
  const src = attribute(`${site}?embed#share=${link}`);
  return `<iframe src="${src}" title="Tcl example" width="100%" height="640" loading="lazy"></iframe>`;
}

/**
 * A script element has no escapes: `</script` ends it and `<!--` can keep it from ending. And the
 * element takes common indentation and blank ends off its child, which could change the script.
 * In Markdown a blank line ends the HTML, and what follows is read as prose.
 */
function survivesAsChild(code: string): boolean {
  return /^\S/.test(code) && /[^\s\\]\n?$/.test(code) && !/<\/script|<!--|\n\s*\n/i.test(code);
}

/** Line ends are escaped too, as Markdown and editors would reindent or split the lines. */
function attribute(text: string): string {
  return text.replace(/[&"<>\n\r\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}
