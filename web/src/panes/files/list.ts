import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { count, scrollWithin } from "../parts.js";
import type { Props } from "../props.js";
import { renderName } from "./tabs.js";

/** Drawing more would slow the typing, and a filter finds a file sooner than scrolling does. */
const MOST_LISTED = 100;

interface ListProps extends Props<"project" | "find" | "redraw"> {
  choose(name: string): void;
}

/** Every file that is not hidden, under a field that filters them. */
export class FileList {
  private filter = "";
  private active = 0;
  private hasMoved = false;

  constructor(private readonly props: ListProps) {}

  reset(): void {
    this.filter = "";
    this.active = 0;
  }

  render(): TemplateResult {
    const found = matching(this.props.project().visibleNames, this.filter);
    const listed = found.slice(0, MOST_LISTED);
    this.active = Math.max(0, Math.min(this.active, listed.length - 1));
    const option = (name: string, index: number) => html`
      <li role="option" id="file-${index}" aria-selected=${index === this.active} aria-label=${name}
        title=${name} @click=${() => this.props.choose(name)}>${renderName(name)}</li>
    `;
    return html`
      <input class="field" role="combobox" aria-label="Find a file" placeholder="Find a file"
        aria-expanded=${listed.length > 0} aria-controls="file-list" aria-autocomplete="list"
        aria-activedescendant=${listed.length > 0 ? `file-${this.active}` : nothing}
        spellcheck="false" autocapitalize="off" autocomplete="off" .value=${live(this.filter)}
        @input=${({ target }: { target: HTMLInputElement }) => this.type(target.value)}
        @keydown=${(event: KeyboardEvent) => this.press(event, listed)} />
      <ul id="file-list" role="listbox" aria-label="Files" tabindex="-1" ?hidden=${listed.length === 0}>${listed.map(option)}</ul>
      <p class="quiet" aria-live="polite">${summary(found.length)}</p>
    `;
  }

  updated(): void {
    const option = this.hasMoved ? this.props.find(`#file-${this.active}`) : null;
    this.hasMoved = false;
    if (option?.parentElement) scrollWithin(option.parentElement, option);
  }

  private type(filter: string): void {
    this.filter = filter;
    this.moveTo(0);
  }

  private press(event: KeyboardEvent, listed: string[]): void {
    const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -6, PageDown: 6 }[event.key];
    const name = listed[this.active];
    if (by) this.moveTo(this.active + by);
    else if (event.key === "Enter" && !event.isComposing && name) this.props.choose(name);
    else return;
    event.preventDefault();
  }

  private moveTo(index: number): void {
    this.active = index;
    this.hasMoved = true;
    this.props.redraw();
  }
}

/** The names that hold every word of the filter. Those whose last part starts with it come first. */
export function matching(names: readonly string[], filter: string): readonly string[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const last = words.at(-1);
  if (last === undefined) return names;
  const [best, rest]: [string[], string[]] = [[], []];
  for (const name of names) {
    const lower = name.toLowerCase();
    if (!words.every((word) => lower.includes(word))) continue;
    (lower.startsWith(last, lower.lastIndexOf("/") + 1) ? best : rest).push(name);
  }
  return [...best, ...rest];
}

function summary(found: number): string {
  if (found === 0) return "No file has that in its name.";
  return found > MOST_LISTED
    ? `The first ${MOST_LISTED} of ${count(found)}. Type to find others.`
    : "";
}
