import { problemWithFiles } from "../files/check.js";
import { ProjectFile, withUnixLineEnds } from "../project/file.js";
import { Project } from "../project/project.js";

interface Child {
  name: string | null;
  text: string;
  hidden: boolean;
  readonly: boolean;
}

/** Reads an element's `<script type="text/tcl">` children into its project. */
export class ChildScripts {
  /** What each child held when it was last read, by its name. The entry script's is under null. */
  private known = new Map<string | null, string>();
  private entryName: string | null = null;

  constructor(private readonly element: Element) {}

  /**
   * The project with what has changed in the children since the last call, so that the reader's
   * edits of other files stay. Undefined if nothing has. Throws if the files cannot be a project.
   */
  read(project: Project, hasOwnEntry: boolean): Project | undefined {
    const children = childrenOf(this.element);
    const named = children.filter(({ name }) => name !== null);
    refuse(problemWithFiles(named.map(({ name, text }) => [name ?? "", text])));
    const nameOf = ({ name }: Child) => name && project.canonical(name);
    const chosen = this.element.getAttribute("name") || project.settings.name;
    const entry = hasOwnEntry
      ? undefined
      : (children.find(({ name }) => name === null) ??
        named.find((child) => chosen && nameOf(child) === project.canonical(chosen)) ??
        named[0]);

    const known = new Map<string | null, string>();
    const isNew = (key: string | null, child: Child) => {
      known.set(key, JSON.stringify(child));
      return known.get(key) !== this.known.get(key);
    };
    let next = project;
    const entryName = entry ? nameOf(entry) : null;
    if (entry && isNew(null, entry)) {
      if (entryName) next = next.startingAt(entryName);
      if (entryName || this.entryName) next = next.withSettings({ name: entryName });
      next = next.withFile(undefined, next.entry.withText(entry.text, entry));
    }
    const others = new Map(next.others);
    let hasChanged = false;
    for (const child of named.filter((each) => each !== entry)) {
      const name = nameOf(child) ?? "";
      if (!isNew(name, child)) continue;
      others.set(name, new ProjectFile(child.text, child, others.get(name)?.id));
      hasChanged = true;
    }
    for (const name of this.known.keys()) {
      if (name !== null && !known.has(name)) hasChanged = others.delete(name) || hasChanged;
    }
    if (hasChanged) next = new Project(next.entry, others, next.settings);
    if (next.others.size > 0) refuse(next.problem);
    [this.known, this.entryName] = [known, entryName];
    return next === project ? undefined : next;
  }
}

function childrenOf(element: Element): Child[] {
  return Array.from(element.querySelectorAll(':scope > script[type="text/tcl" i]'), (script) => ({
    name: script.getAttribute("name") || null,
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
