import { html, nothing, type TemplateResult } from "lit";
import type { HintMark } from "../../editor/hint-marks.js";
import type { Workbench } from "../../element/workbench.js";
import { Reviews } from "../../explorer/reviews.js";
import type { Edit, Fix, Hint, Review } from "../../generated/data.js";
import { describeDifference, describeFix, describeHint } from "../../wording/hints/index.js";
import { plainText } from "../../wording/index.js";
import { count, renderSentence } from "../parts.js";
import { renderCarryOn } from "./carry-on.js";
import { renderDifference } from "./difference.js";
import { renderLesson, renderLine, renderShow } from "./links.js";

/** Under the editor: hints, what the other dialect would do, and the commands that are not here. */
export class HintsPane {
  readonly reviews: Reviews;
  private marked: unknown[] = [];
  /** The script as the last fix left it. While it is still that, the fix can be taken back. */
  private fixed: { code: string; inverse: Edit[] } | undefined;

  constructor(private readonly bench: Workbench) {
    const wantsHints = () => bench.host.hints !== "off" && bench.shows("script");
    this.reviews = new Reviews(bench.explorer, wantsHints, () => bench.redraw());
  }

  render(): unknown {
    const { bench, reviews } = this;
    const { review, isCurrent } = reviews;
    const renderFix = (fix: Fix | null) => this.renderFix(fix);
    const isFixed = this.fixed?.code === bench.explorer.code;
    const items = [
      isFixed ? this.renderUndo() : undefined,
      renderCarryOn(review, bench),
      ...(review?.hints.map((hint) => this.renderHint(hint)) ?? []),
      review?.difference && renderDifference(review.difference, renderFix, bench),
    ].filter(Boolean);
    if (items.length === 0) return nothing;
    const stop = review?.stop;
    return html`
      <section class="hints" aria-label="Hints" aria-busy=${!isCurrent} part="hints" tabindex="0">
        <h2>Hints${items.length > 1 ? ` (${items.length})` : ""}</h2>
        <ul aria-live="polite">${items}</ul>
        ${stop && !stop.error ? html`<p class="quiet">Only the first ${count(stop.step)} steps were looked at.</p>` : nothing}
      </section>
    `;
  }

  updated(): void {
    const { reviews } = this;
    reviews.update();
    const { editor } = this.bench.script;
    const [markedEditor, markedReview] = this.marked;
    if (!reviews.isCurrent) this.marked = [];
    else if (editor && (editor !== markedEditor || reviews.review !== markedReview)) {
      this.marked = [editor, reviews.review];
      editor.markHints(reviews.review ? marksOf(reviews.review) : []);
    }
  }

  private renderHint(hint: Hint): TemplateResult {
    const { bench } = this;
    const { what, remedy, lesson } = describeHint(hint);
    return html`
      <li class="hint">
        <p>${renderLine(hint.range.line, bench)} ${renderSentence(what, bench)} ${renderSentence(remedy, bench)}</p>
        <div class="hint-actions">
          ${this.renderFix(hint.fix)} ${renderShow("Show the step", hint.step, bench)} ${renderLesson(lesson, bench)}
        </div>
      </li>
    `;
  }

  private renderFix(fix: Fix | null): unknown {
    const { bench, reviews } = this;
    if (!fix || bench.host.readonly) return nothing;
    const apply = () => {
      if (!reviews.isCurrent) return;
      const inverse = bench.script.editor?.applyEdits(fix.edits);
      this.fixed = inverse && { code: bench.explorer.code, inverse };
      bench.navigator.go(({ summary }) => summary.problem?.step ?? summary.steps);
    };
    return html`
      <button class="button small fix" aria-disabled=${!reviews.isCurrent} @click=${apply}>${renderSentence(describeFix(fix), bench)}</button>
    `;
  }

  private renderUndo(): TemplateResult {
    const undo = () => {
      const { fixed } = this;
      this.fixed = undefined;
      // The editor's own undo would take back the last edit, which need not be the fix.
      if (fixed) this.bench.script.editor?.applyEdits(fixed.inverse);
    };
    return html`
      <li class="hint fixed hint-actions">
        <p>The script has been changed.</p>
        <button class="button small" @click=${undo}>Undo the fix</button>
      </li>
    `;
  }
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
