import { html, nothing, type TemplateResult } from "lit";
import type { HintMark } from "../../editor/hint-marks.js";
import type { Edit, Fix, Hint, Review, Stop } from "../../generated/data.js";
import type { Project } from "../../project/project.js";
import { describeDifference, describeFix, describeHint } from "../../wording/hints/index.js";
import { lineOf, plainText } from "../../wording/index.js";
import { count, renderSentence } from "../parts.js";
import { renderCarryOn } from "./carry-on.js";
import { renderDifference } from "./difference.js";
import { renderLesson, renderLine, renderShow } from "./links.js";
import type { HintsProps } from "./props.js";

/** Under the editor: hints, what the other dialect would do, and the commands that are not here. */
export class HintsPane {
  private marked: { review: Review | undefined } | undefined;
  /** The project as the last fix left it. While it is still that, the fix can be taken back. */
  private fixed: { project: Project; inverse: Edit[] } | undefined;

  constructor(private readonly props: HintsProps) {}

  render(): unknown {
    const { props } = this;
    const review = props.review();
    const renderFix = (fix: Fix | null) => this.renderFix(fix);
    const isFixed = props.project().isSameAs(this.fixed?.project);
    const items = [
      isFixed ? this.renderUndo() : undefined,
      renderCarryOn(review, props),
      ...(review?.hints.map((hint) => this.renderHint(hint)) ?? []),
      review?.difference && renderDifference(review.difference, renderFix, props),
    ].filter(Boolean);
    if (items.length === 0) return nothing;
    const stop = review?.stop;
    return html`
      <section class="hints" aria-label="Hints" aria-busy=${!props.isReviewed()} part="hints" tabindex="0">
        <h2>Hints${items.length > 1 ? ` (${items.length})` : ""}</h2>
        <ul aria-live="polite">${items}</ul>
        ${stop && !stop.error ? html`<p class="quiet">${unreviewed(stop)}</p>` : nothing}
      </section>
    `;
  }

  updated(): void {
    const review = this.props.review();
    if (!this.props.isReviewed()) this.marked = undefined;
    else if (!this.marked || review !== this.marked.review) {
      this.marked = { review };
      this.props.markHints(review ? marksOf(review) : []);
    }
  }

  private renderHint(hint: Hint): TemplateResult {
    const { props } = this;
    const { what, remedy, lesson } = describeHint(hint);
    return html`
      <li class="hint">
        <p>${renderLine(lineOf(hint.range), props)} ${renderSentence(what, props)} ${renderSentence(remedy, props)}</p>
        <div class="hint-actions">
          ${this.renderFix(hint.fix)} ${renderShow("Show the step", hint.step, props)} ${renderLesson(lesson, props)}
        </div>
      </li>
    `;
  }

  private renderFix(fix: Fix | null): unknown {
    const { props } = this;
    if (!fix || !props.canApply(fix)) return nothing;
    const apply = () => {
      if (!props.isReviewed()) return;
      const inverse = props.applyFix(fix);
      this.fixed = inverse && { project: props.project(), inverse };
      props.go(({ summary }) => summary.problem?.step ?? summary.steps);
      props.keepFile();
    };
    return html`
      <button class="button small fix" aria-disabled=${!props.isReviewed()} @click=${apply}>${renderSentence(describeFix(fix), props)}</button>
    `;
  }

  private renderUndo(): TemplateResult {
    const undo = () => {
      const { fixed } = this;
      this.fixed = undefined;
      // The editor's own undo would take back the last edit, which need not be the fix.
      if (fixed) this.props.applyFix({ edits: fixed.inverse });
    };
    return html`
      <li class="hint fixed hint-actions">
        <p>The script has been changed.</p>
        <button class="button small" @click=${undo}>Undo the fix</button>
      </li>
    `;
  }
}

function unreviewed({ step, limit }: Stop): string {
  return limit === null
    ? `Only the first ${count(step)} steps were looked at.`
    : `The rest of the run was not looked at: ${limit}.`;
}

function marksOf({ hints, difference, skipped }: Review): HintMark[] {
  const marks: HintMark[] = skipped.map(({ name, range }) => ({
    ...range,
    role: "skipped",
    title: `${name} is not here, so it gave an empty string.`,
  }));
  for (const hint of hints) {
    marks.push({ ...hint.range, role: "hint", title: plainText(describeHint(hint).what) });
  }
  if (difference && !hints.some(({ range }) => range.line === difference.range.line)) {
    const title = plainText(describeDifference(difference).rule);
    marks.push({ ...difference.range, role: "difference", title });
  }
  return marks;
}
