import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { ProjectFile } from "../../project/file.js";
import { freeName, problemWithName } from "../../project/naming.js";
import type { NamedFile } from "../../project/project.js";
import { count, renderClose } from "../parts.js";
import type { Props } from "../props.js";
import { FileList } from "./list.js";
import { MOST_TABS, Tabs, type TabsProps } from "./tabs.js";

interface FilesProps extends TabsProps, Props<"readonly" | "change" | "keepFocus" | "redraw"> {}

/** What is open under the tabs. A name is for a new file, unless there is a file to rename. */
type Drawer =
  { kind: "list" | "actions" } | { kind: "name"; renaming?: NamedFile; problem?: string };

const OPEN_TAB = '.tab[aria-selected="true"]';

/** The tabs above the editor, and the ways to find, add, rename and delete a file. */
export class FilesBar {
  private readonly tabs: Tabs;
  private readonly list: FileList;
  private drawer: Drawer | undefined;
  /** The latest is last. Each can be brought back. */
  private deleted: NamedFile[] = [];
  private message: string | undefined;
  /** The selector of what is to have the focus once it has been drawn. */
  private focusing: string | undefined;

  constructor(private readonly props: FilesProps) {
    this.tabs = new Tabs(props, { rename: () => this.askToRename(), remove: () => this.remove() });
    this.list = new FileList({ ...props, choose: (name) => this.open(name) });
  }

  get hasTabs(): boolean {
    return this.props.project().visibleNames.length > 1;
  }

  /** Forgets what belongs to the project that was on show. */
  reset(): void {
    this.drawer = undefined;
    this.deleted = [];
    this.message = undefined;
  }

  askForNewFile(): void {
    this.show({ kind: "name" }, ".drawer input");
  }

  /** Adds an empty file, and puts the focus where its text goes. */
  add(name: string): void {
    const project = this.props.project();
    this.props.change(project.withFile(project.canonical(name), new ProjectFile("")));
    this.open(project.canonical(name));
  }

  tell(message: string | undefined): void {
    this.message = message;
    this.props.redraw();
  }

  render(): unknown {
    const { drawer } = this;
    const closeOnEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape" || !this.drawer) return;
      event.preventDefault();
      this.close();
    };
    if (!this.hasTabs && drawer?.kind !== "name") return this.renderNotices();
    return html`
      <div class="files" @keydown=${closeOnEscape}>
        ${this.hasTabs ? this.renderRow() : nothing}
        ${drawer ? html`<div class="drawer">${this.renderDrawer(drawer)}</div>` : nothing}
      </div>
      ${this.renderNotices()}
    `;
  }

  updated(): void {
    if (this.hasTabs) this.tabs.updated();
    this.list.updated();
    if (this.focusing === undefined) return;
    const target = this.props.find(this.focusing) ?? this.props.find(".cm-content");
    this.focusing = undefined;
    target?.focus();
    if (target instanceof HTMLInputElement) selectStem(target);
  }

  private renderRow(): TemplateResult {
    const { props, drawer } = this;
    const total = props.project().visibleNames.length;
    const toggle = (kind: "list" | "actions", focus?: string) => () => {
      this.list.reset();
      this.show(
        drawer?.kind === kind ? undefined : { kind },
        drawer?.kind === kind ? undefined : focus,
      );
    };
    const list = html`
      <button class="link option" aria-expanded=${drawer?.kind === "list"}
        @click=${toggle("list", ".drawer input")}>All ${count(total)} files</button>
    `;
    const edits = html`
      <button class="close" aria-label="Add a file" title="Add a file" @click=${() => this.askForNewFile()}>+</button>
      <button class="close" aria-label="Actions for this file" title="Rename or delete this file, or make it the entry script"
        aria-expanded=${drawer?.kind === "actions"} @click=${toggle("actions")}>⋯</button>
    `;
    return html`
      <div class="file-row">
        ${this.tabs.render()} ${total > MOST_TABS ? list : nothing} ${props.readonly() ? nothing : edits}
      </div>
    `;
  }

  private renderDrawer(drawer: Drawer): unknown {
    if (drawer.kind === "list") return this.list.render();
    if (this.props.readonly()) return nothing;
    return drawer.kind === "name" ? this.renderNameForm(drawer) : this.renderActions();
  }

  private renderActions(): unknown {
    const project = this.props.project();
    const current = this.props.current();
    if (!current || current.file.isLocked) {
      return html`<p class="quiet">This file is read-only, so it cannot be renamed or deleted.</p>`;
    }
    const button = (label: string, act: () => void) =>
      html`<button class="button small" @click=${act}>${label}</button>`;
    const start = () => {
      this.props.change(project.startingAt(current.name), { fromScratch: true });
      this.close();
    };
    const isEntry = current.file === project.entry;
    return html`
      <div class="drawer-row" role="group" aria-label="Actions for ${current.name}">
        ${button("Rename", () => this.askToRename())}
        ${project.canStartAt(current.name) && !isEntry ? button("Make it the entry script", start) : nothing}
        ${isEntry ? html`<p class="quiet">The run starts here, so this file cannot be deleted.</p>` : button("Delete", () => this.remove())}
      </div>
    `;
  }

  private renderNameForm(form: Drawer & { kind: "name" }): unknown {
    const { renaming, problem } = form;
    const submit = (event: SubmitEvent) => {
      event.preventDefault();
      const name = (event.target as HTMLFormElement).querySelector("input")?.value.trim() ?? "";
      const project = this.props.project();
      const old = renaming && project.find(renaming)?.name;
      form.problem = problemWithName(project, name, old);
      if (form.problem) {
        this.props.redraw();
      } else if (old === undefined) {
        this.add(name);
      } else {
        const to = project.canonical(name);
        if (to !== old) this.props.change(project.renamed(old, to));
        this.close();
      }
    };
    const template = html`
      <form class="drawer-row" @submit=${submit}>
        <input class="field" aria-label=${renaming ? `New name for ${renaming.name}` : "Name of the new file"}
          placeholder="A name, such as lib/util.tcl" value=${renaming?.name ?? ""}
          aria-invalid=${problem !== undefined} aria-describedby="name-problem"
          spellcheck="false" autocapitalize="off" autocomplete="off" />
        <button class="button small primary">${renaming ? "Rename" : "Add"}</button>
        <button class="button small" type="button" @click=${() => this.close()}>Cancel</button>
      </form>
      <p class="problem" id="name-problem" role="alert">${problem ? `That name cannot be used: ${problem}.` : ""}</p>
    `;
    return keyed(form, template);
  }

  private renderNotices(): unknown {
    const { props, message } = this;
    const last = props.readonly() ? undefined : this.deleted.at(-1);
    const forget = () => {
      this.deleted.pop();
      props.redraw();
    };
    const undo =
      last &&
      html`
      <div class="offer" role="alert">
        <p>Deleted <code>${last.name}</code>.</p>
        <button class="button small undelete" @click=${() => this.restore(last)}>Bring it back</button>
        ${renderClose("Let it go", props, forget)}
      </div>
    `;
    const told =
      message &&
      html`
      <div class="offer" role="alert"><p>${message}</p>${renderClose("Dismiss", props, () => this.tell(undefined))}</div>
    `;
    return [undo ?? nothing, told ?? nothing];
  }

  /** The open file, if the user may rename or delete it. */
  private get changeable(): NamedFile | undefined {
    const current = this.props.current();
    return this.props.readonly() || current?.file.isLocked ? undefined : current;
  }

  private askToRename(): void {
    const renaming = this.changeable;
    if (renaming) this.show({ kind: "name", renaming }, ".drawer input");
  }

  private remove(): void {
    const { changeable } = this;
    const project = this.props.project();
    if (!changeable || changeable.file === project.entry) return;
    this.deleted.push(changeable);
    this.props.change(project.without(changeable.name));
    this.show(undefined, ".undelete");
  }

  /** If its name has been taken in the meantime, the file comes back under another. */
  private restore({ name: wanted, file }: NamedFile): void {
    const project = this.props.project();
    const name = freeName(project, wanted);
    const restored = project.withFile(name, file);
    const { problem } = restored;
    this.tell(problem && `${wanted} cannot come back: ${problem}.`);
    if (problem) return;
    this.deleted.pop();
    this.props.change(restored);
    this.open(name);
  }

  private open(name: string): void {
    const file = this.props.project().named(name);
    if (!file) return;
    this.props.open(file, { focus: !file.file.isBinary });
    this.show(undefined, file.file.isBinary ? OPEN_TAB : undefined);
  }

  private close(): void {
    this.show(undefined, OPEN_TAB);
  }

  private show(drawer: Drawer | undefined, focus?: string): void {
    this.drawer = drawer;
    this.focusing = focus;
    this.props.redraw();
  }
}

/** Selects a name without its folder and its extension, which a rename seldom changes. */
function selectStem(input: HTMLInputElement): void {
  const start = input.value.lastIndexOf("/") + 1;
  const dot = input.value.lastIndexOf(".");
  input.setSelectionRange(start, dot > start ? dot : input.value.length);
}
