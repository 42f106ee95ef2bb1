import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { NamedFile } from "../../project/project.js";
import type { Props } from "../props.js";

/** About as many as the Script pane has room for. The other files are in the list. */
export const MOST_TABS = 4;

/** A name with more characters than this may be cut short. */
const LONG_NAME = 16;

export interface TabsProps extends Props<"project" | "find"> {
  /** The file in the editor. */
  current(): NamedFile | undefined;
  /** The file in which the step in view is marked. */
  running(): NamedFile | undefined;
  open(file: NamedFile, options: { focus: boolean }): void;
}

/** What F2 and Delete do to the open file. */
interface TabActions {
  rename(): void;
  remove(): void;
}

/** A tab for the entry script, and for each of the files that were open last. */
export class Tabs {
  private shown: NamedFile[] = [];
  /** The ids of the files with tabs, from the one that was open longest ago. */
  private recent: number[] = [];
  private scrolledFor: string | undefined;

  constructor(
    private readonly props: TabsProps,
    private readonly actions: TabActions,
  ) {}

  render(): TemplateResult {
    this.chooseTabs();
    const running = this.props.running()?.file.id;
    const renderTab = (tab: NamedFile) => this.renderTab(tab, tab.file.id === running);
    return html`
      <div class="tabs" role="tablist" aria-label="Files" @keydown=${(event: KeyboardEvent) => this.press(event)}>
        ${repeat(this.shown, ({ file }) => file.id, renderTab)}
      </div>
    `;
  }

  /** The open file's tab stays in sight, and keeps the focus if a tab has it. */
  updated(): void {
    const name = this.props.current()?.name;
    if (name === this.scrolledFor) return;
    this.scrolledFor = name;
    const tab = this.props.find('.tab[aria-selected="true"]');
    const strip = tab?.parentElement;
    if (!tab || !strip) return;
    const least = tab.offsetLeft + tab.offsetWidth - strip.clientWidth;
    strip.scrollLeft = Math.min(tab.offsetLeft, Math.max(least, strip.scrollLeft));
    if (strip.matches(":focus-within")) tab.focus({ preventScroll: true });
  }

  /** A tab keeps its place for as long as it is there, so that none moves from under the pointer. */
  private chooseTabs(): void {
    const project = this.props.project();
    const current = this.props.current();
    const { visibleNames: names } = project;
    const first = names
      .slice(0, names.length > MOST_TABS ? 1 : MOST_TABS)
      .map((name) => project.named(name));
    const kept = this.shown.map((tab) => project.find(tab));
    const all = [first[0], ...kept, ...first].filter((tab) => tab && !tab.file.hidden);
    const shown = [...new Map(all.map((tab) => [tab?.name, tab])).values()]
      .filter((tab) => tab !== undefined)
      .slice(0, MOST_TABS);
    if (current && !shown.some(({ name }) => name === current.name)) {
      const age = ({ file }: NamedFile) => this.recent.indexOf(file.id);
      const [oldest] = shown.slice(1).sort((one, other) => age(one) - age(other));
      shown[oldest && shown.length === MOST_TABS ? shown.indexOf(oldest) : shown.length] = current;
    }
    const id = current?.file.id ?? 0;
    this.recent = [...this.recent.filter((each) => each !== id), id].slice(-MOST_TABS * 2);
    this.shown = shown;
  }

  private renderTab(tab: NamedFile, isRunning: boolean): TemplateResult {
    const { props } = this;
    const isOpen = tab.name === props.current()?.name;
    const isEntry = tab.name === props.project().entryName;
    const notes = [
      isEntry && "the entry script",
      tab.file.readonly && "read-only",
      isRunning && !isOpen && "the step in view is in this file",
    ].filter(Boolean);
    const isNamesake = ({ name }: NamedFile) =>
      name !== tab.name && lastPart(name) === lastPart(tab.name);
    // A finger would get a keyboard over the file.
    const choose = ({ pointerType }: PointerEvent) =>
      props.open(tab, { focus: pointerType !== "touch" && !tab.file.isBinary });
    const text = this.shown.some(isNamesake) ? tab.name : lastPart(tab.name);
    return html`
      <button class="tab ${text.length > LONG_NAME ? "long" : ""} ${isEntry ? "entry" : ""} ${isRunning ? "running" : ""}" role="tab"
        aria-selected=${isOpen} aria-controls="open-file" tabindex=${isOpen ? 0 : -1}
        aria-label=${tab.name} aria-description=${notes.join(", ") || nothing}
        title=${[tab.name, ...notes].join(", ")}
        @click=${choose} @dblclick=${this.actions.rename}>${renderName(text)}</button>
    `;
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { shown, props, actions } = this;
    const at = shown.findIndex(({ name }) => name === props.current()?.name);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % shown.length, Home: 0, End: -1 }[
      event.key
    ];
    const tab = to === undefined ? undefined : shown.at(to);
    if (tab) props.open(tab, { focus: false });
    else if (event.key === "F2") actions.rename();
    else if (event.key === "Delete") actions.remove();
    else return;
    event.preventDefault();
  }
}

/** Where there is no room for a name, its folder is cut short first, and then its middle. */
export function renderName(name: string): TemplateResult {
  const last = [...lastPart(name)];
  const folder = name.slice(0, name.lastIndexOf("/") + 1);
  const ending = last.splice(-LONG_NAME / 2).join("");
  const span = (part: string, text: string) =>
    text ? html`<span class=${part}>${text}</span>` : nothing;
  return html`${span("folder", folder)}${span("stem", last.join(""))}${span("ending", ending)}`;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}
