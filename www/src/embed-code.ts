import type { ScopeState } from "tclscope/element";
import { LASTING_LIBRARIES, libraries } from "./libraries.js";
import { type ProjectFile, projectFields, textOf } from "./project.js";

/** HTML that shows the script at this step. `site` is the URL of the playground. */
export function elementHtml(moment: ScopeState, site: string): string {
  const { code, dialect, step, carryOn } = moment;
  const { name, files = {}, ...properties } = projectFields(moment);
  const loader = `<script type="module" src="${attribute(new URL("element.js", site).href)}"></script>`;
  const others = Object.entries(files);
  const isChild = survivesAsChild(code);
  // Setting `files` would take away the files that are children, so all go one way.
  const areChildren = !properties.directory && others.every(fileSurvivesAsChild);
  const settings = [
    `dialect="${dialect}"`,
    libraries && `libraries="${attribute(new URL(LASTING_LIBRARIES, site).href)}"`,
    step !== null && `step="${step}"`,
    carryOn && "carry-on",
    name !== undefined && `name="${attribute(name)}"`,
    !isChild && `code="${attribute(code)}"`,
  ]
    .filter(Boolean)
    .join(" ");
  const children = [
    ...(isChild ? [childScript("", code)] : []),
    ...(areChildren ? others.map(childFile) : []),
  ];
  const element = `<tcl-scope ${settings}>${children.join("\n")}</tcl-scope>`;
  const state = { ...properties, ...(!areChildren && others.length > 0 && { files }) };
  const setter = Object.keys(state).length > 0 ? stateSetter({ ...state, step }) : "";
  // Markdown leaves a `div` alone, but takes a tag that it does not know for the start of a paragraph.
  return `${loader}\n<div>${element}${setter}</div>`;
}

export function iframeHtml(link: string, site: string): string {
  const src = attribute(`${site}?embed#share=${link}`);
  return `<iframe src="${src}" title="Tcl example" width="100%" height="640" loading="lazy"></iframe>`;
}

function childFile([name, file]: [string, ProjectFile]): string {
  const flags = (["hidden", "readonly"] as const).filter((flag) => Object(file)[flag]);
  return childScript([` name="${attribute(name)}"`, ...flags].join(" "), textOf(file) ?? "");
}

function childScript(attributes: string, code: string): string {
  return `<script type="text/tcl"${attributes}>\n${code.trimEnd()}\n</script>`;
}

/** A script that gives the element before it what attributes and children cannot hold. */
function stateSetter(state: Partial<ScopeState>): string {
  const literal = JSON.stringify(state, null, 2)
    .replaceAll("<", "\\u003c")
    // In a JavaScript literal, unlike JSON, this key would set the prototype.
    .replace(/^( *)"__proto__":/gm, '$1["__proto__"]:');
  return `
<script>{
const scope = document.currentScript.previousElementSibling;
customElements.whenDefined("tcl-scope").then(() => scope.setState(${literal}));
}</script>`;
}

/** A child loses its last line end, which matters to a file of data. */
function fileSurvivesAsChild([name, file]: [string, ProjectFile]): boolean {
  const text = textOf(file) ?? "";
  return name.endsWith(".tcl") && survivesAsChild(text) && !/[\0\r]/.test(text);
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
