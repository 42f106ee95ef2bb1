import { html, nothing, type TemplateResult } from "lit";
import type { Workbench } from "../../element/workbench.js";
import type { Dialect, Difference, Fix } from "../../generated/data.js";
import { type Column, describeDifference } from "../../wording/hints/index.js";
import { count, renderSentence } from "../parts.js";
import { hasPlainSteps, renderLesson, renderLine } from "./links.js";

/** The first step at which Tcl 8.6 and 9.0 part, side by side. */
export function renderDifference(
  difference: Difference,
  renderFix: (fix: Fix | null) => unknown,
  bench: Workbench,
): TemplateResult {
  const { command, in86, in90, rule, lesson } = describeDifference(difference);
  const { explorer, navigator } = bench;
  const renderColumn = (dialect: Dialect, { event, sequel }: Column) => {
    const show = () => {
      navigator.release();
      explorer.load({ dialect, step: hasPlainSteps(bench) ? difference.step : null });
      bench.edited();
    };
    return html`
      <div class="dialect" role="group" aria-label="Tcl ${dialect}" aria-current=${dialect === explorer.dialect}>
        <button class="link" title="Show this step in Tcl ${dialect}" @click=${show}>Tcl ${dialect}</button>
        <p>${renderSentence(event, bench)}</p>
        ${sequel ? html`<p class="sequel">then ${renderSentence(sequel, bench)}</p>` : nothing}
      </div>
    `;
  };
  return html`
    <li class="hint difference">
      <p>
        ${renderLine(difference.range.line, bench)}
        Tcl 8.6 and 9.0 part at step ${count(difference.step)}, ${renderSentence(command, bench)}.
      </p>
      <div class="dialects">${renderColumn("8.6", in86)} ${renderColumn("9.0", in90)}</div>
      <p>${renderSentence(rule, bench)}</p>
      <div class="hint-actions">${renderFix(difference.fix)} ${renderLesson(lesson, bench)}</div>
    </li>
  `;
}
