import { countColumn, type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";

/** Deeper than this, a narrow editor would have no room left for the rest of the line. */
const DEEPEST = 16;

/** Long lines wrap, and the rest of a line hangs to the right of its own indentation. */
export function wrapping(): Extension {
  const hanging = ViewPlugin.define(
    (view) => ({
      indents: indentsOf(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.indents = indentsOf(view);
      },
    }),
    { decorations: ({ indents }) => indents },
  );
  return [EditorView.lineWrapping, hanging];
}

function indentsOf({ state, viewport }: EditorView): DecorationSet {
  const indents = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const { from, to, text } = state.doc.lineAt(at);
    const columns = countColumn(text, state.tabSize, Math.max(0, text.search(/\S/)));
    // Tab stops count from where the wrapped rows start, so the hang is a whole number of them.
    const hang = state.tabSize * (Math.floor(Math.min(columns, DEEPEST) / state.tabSize) + 1);
    indents.add(from, from, Decoration.line({ attributes: { style: `--hang: ${hang}ch` } }));
    at = to + 1;
  }
  return indents.finish();
}
