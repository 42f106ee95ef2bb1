import { css, html, type TemplateResult } from "lit";
import { boxWithin } from "../layout/measure.js";

/** Neither neighbour can be dragged smaller than this. */
const SMALLEST = { width: 220, height: 72 };
const KEY_PIXELS = 24;
const THICKNESS = 1;

/**
 * A line between two panes that can be dragged, or moved with the arrow keys. It gives its parent
 * `data-sized` and `--size`, the room that the panes after it should take. A double click or Enter
 * hands the choice back to the layout.
 */
export function renderDivider(label: string, size: "width" | "height"): TemplateResult {
  const [start, end] =
    size === "width" ? (["left", "right"] as const) : (["top", "bottom"] as const);
  /** The room before the divider, and the room that it divides. */
  const measure = (divider: HTMLElement) => {
    const scope = divider.closest(".scope") as Element;
    const parent = boxWithin(scope, parentOf(divider));
    const before = boxWithin(scope, divider)[start] - parent[start];
    return { before, whole: parent[end] - parent[start] };
  };
  const announce = (divider: HTMLElement) => {
    const { before, whole } = measure(divider);
    divider.ariaValueNow = String(Math.round((100 * before) / whole));
  };
  const moveTo = (divider: HTMLElement, place: number) => {
    const parent = parentOf(divider);
    const room = measure(divider).whole - Math.max(place, SMALLEST[size]);
    parent.style.setProperty("--size", `${Math.max(SMALLEST[size], room)}px`);
    parent.toggleAttribute("data-sized", true);
    announce(divider);
  };
  const reset = ({ target }: On<Event>) => {
    parentOf(target).removeAttribute("data-sized");
    announce(target);
  };
  const grab = (event: On<PointerEvent>) => {
    event.preventDefault();
    event.target.setPointerCapture(event.pointerId);
  };
  const drag = (event: On<PointerEvent>) => {
    if (!event.target.hasPointerCapture(event.pointerId)) return;
    // The pointer's offset from the divider follows the page's transforms, but not its zoom.
    const offset = size === "width" ? event.offsetX : event.offsetY;
    moveTo(
      event.target,
      measure(event.target).before + offset / (event.target.currentCSSZoom ?? 1),
    );
  };
  const press = (event: On<KeyboardEvent>) => {
    if (event.key === "Enter") reset(event);
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(event.target, measure(event.target).before + THICKNESS + direction * KEY_PIXELS);
  };
  return html`
    <div class="divider ${size}" role="separator" tabindex="0" aria-label=${label} aria-valuenow="50"
      aria-orientation=${size === "width" ? "vertical" : "horizontal"}
      @focus=${({ target }: On<Event>) => announce(target)} @keydown=${press}
      @pointerdown=${grab} @pointermove=${drag} @dblclick=${reset}></div>
  `;
}

export const dividerStyles = css`
  .divider { position: relative; z-index: 1; flex: 0 0 1px; background: var(--border); outline: none; touch-action: none; }
  .divider::after { content: ""; position: absolute; }
  .divider.width { z-index: 2; }
  .divider.width::after { inset: 0 -6px 0 -1px; cursor: col-resize; }
  .divider.height::after { inset: -3px 0 -4px; cursor: row-resize; }
  .divider:is(:hover, :focus-visible) { background: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
`;

type On<Kind extends Event> = Kind & { target: HTMLElement };

function parentOf(divider: HTMLElement): HTMLElement {
  return divider.parentElement as HTMLElement;
}
