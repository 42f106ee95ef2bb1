import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { TextRange } from "./marks.js";

/** A stretch of the script that the Hints pane has something to say about. */
export interface HintMark extends TextRange {
  role: "hint" | "difference" | "skipped";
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
    const ranges = marks
      .filter(({ from, to }) => from < to && to <= newDoc.length)
      .map(({ from, to, role, title }) =>
        Decoration.mark({ class: `${role}-mark`, attributes: { title } }).range(from, to),
      );
    return Decoration.set(ranges, true);
  },
  // Outside the other marks, so that highlighting does not cut one into pieces.
  provide: (field) => EditorView.outerDecorations.from(field),
});
