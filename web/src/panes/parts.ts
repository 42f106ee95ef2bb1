/** Pieces that several panes draw. */
import { html, nothing, type TemplateResult } from "lit";
import type { Excerpt } from "../generated/data.js";
import { boxWithin } from "../layout/measure.js";
import { scrollToShow } from "../layout/scroll.js";
import type { Sentence } from "../wording/index.js";
import type { Props } from "./props.js";

const NUMBERS = new Intl.NumberFormat("en-US");

export function count(amount: number): string {
  return NUMBERS.format(amount);
}

export function counted(amount: number, noun: string): string {
  return `${count(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function excerptText({ text, cut }: Excerpt): string {
  return cut ? `${text}…` : text;
}

/** An excerpt for a place that has room for part of one line. */
export function oneLine({ text, cut }: Excerpt, longest: number): string {
  const characters = [...text.replace(/\s*\n\s*/g, " ")];
  const shown = characters.slice(0, longest).join("");
  return excerptText({ text: shown, cut: cut || characters.length > longest });
}

export function renderSentence(sentence: Sentence, props: Props<"shows" | "showLine">): unknown[] {
  // A line may break after any button, so a link takes the punctuation that follows it along.
  let taken = "";
  return sentence.map((phrase, index) => {
    const text = phrase.text.slice(taken.length);
    taken = "";
    if (phrase.kind === "code") return html`<code>${text}</code>`;
    if (phrase.kind === "text" || !props.shows("script")) return text;
    const next = sentence[index + 1];
    taken = (next?.kind === "text" && /^[.,;:)]+/.exec(next.text)?.[0]) || "";
    const show = () => props.showLine(phrase.line);
    return html`<span class="unbroken"><button class="link" @click=${show}>${text}</button>${taken}</span>`;
  });
}

export function renderStepLink(step: number, props: Props<"jump">): TemplateResult {
  const jump = () => props.jump(step);
  return html`<button class="link step-link" title="Go to this step" @click=${jump}>${step}</button>`;
}

export function renderClose(
  label: string,
  props: Props<"keepFocus">,
  close: () => void,
): TemplateResult {
  const click = () => {
    props.keepFocus();
    close();
  };
  return html`<button class="close" aria-label=${label} title=${label} @click=${click}>×</button>`;
}

export interface Paging {
  /** What is listed, in the plural. */
  noun: string;
  from: number;
  size: number;
  total: number;
  turn(from: number): void;
}

/** Nothing, if the list fits on one page. */
export function renderPager({ noun, from, size, total, turn }: Paging): unknown {
  if (total <= size) return nothing;
  const within = (start: number) => Math.max(0, Math.min(start, total - size));
  const button = (sign: string, label: string, start: number) => html`
    <button aria-label="${label} ${noun}" title="${label} ${noun}"
      aria-disabled=${within(start) === from} @click=${() => turn(within(start))}>${sign}</button>
  `;
  const typed = ({ target }: { target: HTMLInputElement }) =>
    turn(within(Math.floor(target.valueAsNumber || 1) - 1));
  return html`
    <div class="pager live-only" role="group" aria-label="Pages of ${noun}">
      ${button("«", "First", 0)} ${button("‹", "Earlier", from - size)}
      <input class="field" type="number" min="1" max=${total} aria-label="Show ${noun} from"
        .value=${String(from + 1)} @change=${typed} />
      <span>to ${count(Math.min(total, from + size))} of ${count(total)}</span>
      ${button("›", "Later", from + size)} ${button("»", "Last", total)}
    </div>
  `;
}

/** The height of a table's heading or a fold's pager, which stick to the top of their list. */
const STICKY_HEAD = 28;

/** Brings a row of a list into view. Only `scroller` moves, and it must be positioned. */
export function scrollWithin(scroller: Element, row: Element): void {
  const { top, bottom } = boxWithin(scroller, row as HTMLElement);
  const head = Math.max(0, Math.min(STICKY_HEAD, scroller.clientHeight - (bottom - top)));
  scrollToShow(scroller, { top: top - head, bottom });
}
