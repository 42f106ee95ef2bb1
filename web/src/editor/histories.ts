import { historyField, redoDepth, undoDepth } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";

const MOST_KEPT = 20;
const FIELDS = { history: historyField };

/** The undo histories of scripts that have left the editor. A script is known again by its text. */
export class Histories {
  private readonly byText = new Map<string, unknown>();

  keep(state: EditorState): void {
    if (undoDepth(state) + redoDepth(state) === 0) return;
    this.byText.set(state.doc.toString(), state.toJSON(FIELDS));
    for (const oldest of [...this.byText.keys()].slice(0, -MOST_KEPT)) this.byText.delete(oldest);
  }

  /** The editor's state for a script: with the history that it left with, or else with none. */
  resume(text: string, extensions: Extension): EditorState {
    const kept = this.byText.get(text);
    this.byText.delete(text);
    return kept
      ? EditorState.fromJSON(kept, { extensions }, FIELDS)
      : EditorState.create({ doc: text, extensions });
  }
}
