import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import { ShrinkGuard, type Span, spanOfLast } from "../layout/scroll.js";

/** When hints or output take room from the editor, the caret and the marked line stay in view. */
export function caretInView(): Extension {
  return ViewPlugin.define((view) => {
    const guard = new ShrinkGuard((scroller) => {
      const marked = spanOfLast(scroller, ".current-line");
      return view.hasFocus ? [...marked, caretSpan(view)] : [caretSpan(view), ...marked];
    });
    guard.watch(view.scrollDOM);
    return { destroy: () => guard.watch(null) };
  });
}

/** The caret's line, or only the caret's row of a line that wraps to more than the editor shows. */
function caretSpan(view: EditorView): Span {
  const { head } = view.state.selection.main;
  const line = view.lineBlockAt(head);
  const row = line.height / view.scaleY > view.scrollDOM.clientHeight && view.coordsAtPos(head);
  const { top, bottom } = row || line;
  const origin = row ? view.documentTop : 0;
  // CodeMirror measures in the window's pixels.
  return { top: (top - origin) / view.scaleY, bottom: (bottom - origin) / view.scaleY };
}
