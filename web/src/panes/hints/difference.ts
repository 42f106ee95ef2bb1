import { html, nothing, type TemplateResult } from "lit";
import type { Dialect, Difference, Fix } from "../../generated/data.js";
import { type Column, describeDifference } from "../../wording/hints/index.js";
import { lineOf } from "../../wording/index.js";
import { count, renderSentence } from "../parts.js";
import { hasPlainSteps, renderLesson, renderLine } from "./links.js";
import type { HintsProps } from "./props.js";

/** The first step at which Tcl 8.6 and 9.0 part, side by side. */
export function renderDifference(
  difference: Difference,
  renderFix: (fix: Fix | null) => unknown,
  props: HintsProps,
): TemplateResult {
  const { command, in86, in90, rule, lesson } = describeDifference(difference);
  const renderColumn = (dialect: Dialect, { event, sequel }: Column) => {
    const show = () =>
      props.rerun({ dialect, step: hasPlainSteps(props) ? difference.step : null });
    return html`
      <div class="dialect" role="group" aria-label="Tcl ${dialect}" aria-current=${dialect === props.dialect()}>
        <button class="link" title="Show this step in Tcl ${dialect}" @click=${show}>Tcl ${dialect}</button>
        <p>${renderSentence(event, props)}</p>
        ${sequel ? html`<p class="sequel">then ${renderSentence(sequel, props)}</p>` : nothing}
      </div>
    `;
  };
  return html`
    <li class="hint difference">
      <p>
        ${renderLine(lineOf(difference.range), props)}
        Tcl 8.6 and 9.0 part at step ${count(difference.step)}, ${renderSentence(command, props)}.
      </p>
      <div class="dialects">${renderColumn("8.6", in86)} ${renderColumn("9.0", in90)}</div>
      <p>${renderSentence(rule, props)}</p>
      <div class="hint-actions">${renderFix(difference.fix)} ${renderLesson(lesson, props)}</div>
    </li>
  `;
}
