import { html, nothing, type TemplateResult } from "lit";
import type { Removed } from "../../generated/data.js";
import type { Part } from "./props.js";

/** In an interpreter's box, the box's own heading takes the place of the column's. */
export function renderColumn(
  title: "Frames" | "Namespaces",
  part: Part | undefined,
  content: unknown,
): TemplateResult {
  const [kind, child] = [title.toLowerCase(), part?.interpreter.name];
  return html`
    <section class="${kind} column" aria-label=${child ? `${title} of ${child}` : title} part=${kind}>
      ${part?.picture.children ? nothing : html`<div class="pane-head"><h2>${title}</h2></div>`}
      ${content}
    </section>
  `;
}

/** What the step has removed from this interpreter. */
export function removedFrom({ picture, interpreter }: Part): Removed[] {
  return picture.removed.filter(({ place }) => (place.interpreter ?? "") === interpreter.name);
}
