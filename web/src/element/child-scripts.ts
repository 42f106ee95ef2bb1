import { problemWithFiles } from "../files/check.js";
import { DEFAULT_ENTRY_NAME } from "../files/names.js";
import { ProjectFile, withUnixLineEnds } from "../project/file.js";
import { type NamedFile, Project } from "../project/project.js";

interface Child {
  /** Canonical. */
  name: string | null;
  text: string;
  hidden: boolean;
  readonly: boolean;
}

/** Reads an element's `<script type="text/tcl">` children into its project. */
export class ChildScripts {
  /** What each child held when it was last read, by its name. */
  private known = new Map<string | null, string>();
  /** The name of the child that was last chosen as the entry script. */
  private entryName: string | null = null;
  /** The file that the child without a name became. The reader may have renamed it since. */
  private unnamed: NamedFile | undefined;

  constructor(private readonly element: Element) {}

  /**
   * The project with what has changed in the children since the last call, so that the reader's
   * edits of other files stay. Undefined if nothing has. Throws if the files cannot be a project.
   */
  read(project: Project, hasOwnEntry: boolean): Project | undefined {
    const given = this.element.getAttribute("name") || null;
    const all = childrenOf(this.element, project);
    const named = all.filter(({ name }) => name !== null);
    const chosen = project.canonical(given ?? project.entryName);
    const entry = hasOwnEntry
      ? undefined
      : (all.find(({ name }) => name === null) ??
        named.find(({ name }) => name === chosen) ??
        named[0]);
    const children = entry?.name === null ? [entry, ...named] : named;
    refuse(
      problemWithFiles(
        children.map(({ name, text }) => [name ?? given ?? DEFAULT_ENTRY_NAME, text]),
      ),
    );

    const start =
      entry && entry.name !== this.entryName ? this.startAt(project, entry.name, given) : project;
    const known = new Map(children.map((child) => [child.name, JSON.stringify(child)]));
    const changed = children.filter(
      ({ name }) =>
        known.get(name) !== this.known.get(name) && !(hasOwnEntry && name === start.entryName),
    );
    const gone = [...this.known.keys()].filter((name) => !known.has(name));
    const next = changed.length + gone.length > 0 ? this.apply(start, changed, gone) : start;
    if (next !== project && next.others.size > 0) refuse(next.problem);
    this.known = known;
    if (entry) this.entryName = entry.name;
    if (entry?.name === null) this.unnamed ??= next.named();
    return next === project ? undefined : next;
  }

  /** Makes another child the entry script. One that has no file yet takes the old one's place. */
  private startAt(project: Project, name: string | null, given: string | null): Project {
    if (name !== null && this.known.has(name) && project.file(name))
      return project.startingAt(name);
    this.known.delete(this.entryName);
    this.known.delete(name);
    this.unnamed = undefined;
    return project.withSettings({ name: name ?? given });
  }

  private apply(project: Project, changed: Child[], gone: (string | null)[]): Project {
    let { entry } = project;
    const others = new Map(project.others);
    for (const name of gone) if (name !== null) others.delete(name);
    for (const child of changed) {
      const name =
        child.name ?? (this.unnamed && project.find(this.unnamed))?.name ?? project.entryName;
      const file = new ProjectFile(child.text, child, project.file(name)?.id);
      if (name === project.entryName) entry = file;
      else others.set(name, file);
    }
    return new Project(entry, others, project.settings);
  }
}

function childrenOf(element: Element, project: Project): Child[] {
  const canonical = (name: string | null) => (name ? project.canonical(name) : null);
  return Array.from(element.querySelectorAll(':scope > script[type="text/tcl" i]'), (script) => ({
    name: canonical(script.getAttribute("name")),
    text: dedent(script.textContent ?? ""),
    hidden: script.hasAttribute("hidden"),
    readonly: script.hasAttribute("readonly"),
  }));
}

function refuse(problem: string | undefined): void {
  if (problem) throw new TypeError(`The child scripts cannot be a project: ${problem}.`);
}

/** Removes the blank lines around a script and the indentation that its lines share. */
function dedent(text: string): string {
  const lines = withUnixLineEnds(text)
    .replace(/^(?:[ \t]*\n)+/, "")
    .trimEnd()
    .split("\n");
  let common = /^[ \t]*/.exec(lines[0] ?? "")?.[0] ?? "";
  for (const line of lines.filter((each) => each.trim() !== "")) {
    while (!line.startsWith(common)) common = common.slice(0, -1);
  }
  return lines.map((line) => (line.startsWith(common) ? line.slice(common.length) : "")).join("\n");
}
