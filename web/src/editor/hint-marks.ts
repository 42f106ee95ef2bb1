import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { TextRange } from "./marks.js";

/** A stretch of the script that the Hints pane has something to say about. */
export interface HintMark extends TextRange {
  role: "hint" | "difference" | "skipped";
  /** With no file, it is in the entry script. */
  file?: string;
  /** Shown on hovering. */
  title: string;
}

export const setHintMarks = StateEffect.define<HintMark[]>();

/** A mark moves with the text, and goes as soon as its own text is changed. */
export const hintMarksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const marks = effects.find((each) => each.is(setHintMarks))?.value;
    if (!marks) {
      const filter = (from: number, to: number) => !changes.touchesRange(from, to);
      return changes.empty ? decorations : decorations.update({ filter }).map(changes);
    }
    const fitting = marks.filter(({ from, to }) => from < to && to <= newDoc.length);
    const ranges = fitting.map(({ from, to, role, title }) =>
      Decoration.mark({ class: `${role}-mark`, attributes: { title } }).range(from, to),
    );
    const skipped = fitting.filter(({ role }) => role === "skipped");
    for (const end of new Set(skipped.map(({ from }) => newDoc.lineAt(from).to))) {
      ranges.push(Decoration.widget({ widget: badge, side: 1 }).range(end));
    }
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Its word is drawn by CSS, so that it can never get into the script. */
const badge = new (class extends WidgetType {
  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "skipped-badge" });
  }
})();
