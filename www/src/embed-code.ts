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
  return survivesAsChild(code)
    ? `${loader}\n<tcl-scope ${settings}><script type="text/tcl">\n${code.trimEnd()}\n</script></tcl-scope>`
    : `${loader}\n<tcl-scope ${settings} code="${attribute(code)}"></tcl-scope>`;
}

export function iframeHtml(link: string, site: string): string {
  const src = attribute(`${site}?embed#share=${link}`);
  return `<iframe src="${src}" title="Tcl example" width="100%" height="640" loading="lazy"></iframe>`;
}

/**
 * A script element has no escapes: `</script` ends it and `<!--` can keep it from ending. And the
 * element takes common indentation and blank ends off its child, which could change the script.
 */
function survivesAsChild(code: string): boolean {
  return /^\S/.test(code) && /[^\s\\]\n?$/.test(code) && !/<\/script|<!--/i.test(code);
}

/** Line ends are escaped too, as Markdown and editors would reindent or split the lines. */
function attribute(text: string): string {
  return text.replace(/[&"<>\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
