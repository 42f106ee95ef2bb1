import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import {
  Annotation,
  Compartment,
  EditorState,
  type Extension,
  type StateEffect,
  Transaction,
} from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Edit } from "../generated/data.js";
import { caretInView } from "./caret-in-view.js";
import { type HintMark, hintMarksField, setHintMarks } from "./hint-marks.js";
import { Histories } from "./histories.js";
import { tcl } from "./language.js";
import { type Marks, marksField, setMarks } from "./marks.js";
import { remeasuring } from "./remeasuring.js";
import { wrapping } from "./wrapping.js";

/** What the user does in the editor. Changes made through `Editor`'s methods are not reported. */
export interface EditorListener {
  /** `inserted` is what the edit added. */
  edited(text: string, caret: number, inserted: string): void;
  caretMoved(caret: number): void;
}

/** A file's text, with a number that stays the same through its edits. */
export interface EditorFile {
  id: number;
  text: string;
}

const READ_ONLY = EditorState.readOnly.of(true);
const EDITABLE = EditorState.readOnly.of(false);
const ENTRY_PLACEHOLDER = placeholder("Type Tcl here. It runs as you type.");
const OTHER_PLACEHOLDER = placeholder("An empty file. The script can source it or read it.");

/**
 * The CodeMirror editor. It shows one file, and keeps the undo history, the caret and the scroll
 * position of each that it has shown. Tab is left to move the focus.
 */
export class Editor {
  private readonly view: EditorView;
  private readonly readOnly = new Compartment();
  private readonly extensions: Extension;
  private readonly placeholder = new Compartment();
  private readonly histories = new Histories();
  /** The id of the file on show. Undefined if the editor's text is of a project that has gone. */
  private id: number | undefined;
  private readonly closed = new Map<number, { state: EditorState; scroll: StateEffect<unknown> }>();
  /** The file was opened while the focus was elsewhere, so the browser does not know its caret. */
  private owesCaret = false;
  private scrollToRestore: StateEffect<unknown> | undefined;

  constructor(parent: HTMLElement, { id, text }: EditorFile, listener: EditorListener) {
    this.id = id;
    this.extensions = [
      tcl(),
      hintMarksField,
      marksField,
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      this.placeholder.of(ENTRY_PLACEHOLDER),
      wrapping(),
      caretInView(),
      remeasuring(),
      EditorView.contentAttributes.of({ "aria-label": "Tcl script", tabindex: "0" }),
      EditorView.domEventHandlers({
        // A dropped file belongs to the element's reader, which knows about encodings.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
        // A click where the caret already is changes no selection, but asks for that line too.
        click: () => listener.caretMoved(this.caret),
        pointerdown: () => {
          this.owesCaret = false;
        },
        focus: () => {
          const { owesCaret } = this;
          this.owesCaret = false;
          if (owesCaret) this.view.focus();
        },
      }),
      EditorView.updateListener.of((update) => report(update, listener)),
      this.readOnly.of(EDITABLE),
    ];
    this.view = new EditorView({ parent, doc: text, extensions: this.extensions });
  }

  private get caret(): number {
    return this.view.state.selection.main.head;
  }

  /** The caret's line, while the editor has the focus. */
  get focusedLine(): number | undefined {
    return this.view.hasFocus ? this.view.state.doc.lineAt(this.caret).number : undefined;
  }

  /** Replaces the script as one edit, so that undo brings back what was typed. */
  setText(text: string): void {
    const { doc } = this.view.state;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: [
        unreported.of(true),
        isolateHistory.of("full"),
        Transaction.addToHistory.of(doc.length > 0),
      ],
    });
  }

  /** Shows a file as it was left, but without marks. Call `restoreScroll` or `reveal` next. */
  open({ id, text }: EditorFile): void {
    const { view } = this;
    if (this.id === undefined) this.histories.keep(view.state);
    else this.closed.set(this.id, { state: view.state, scroll: view.scrollSnapshot() });
    const kept = this.closed.get(id);
    this.closed.delete(id);
    this.id = id;
    view.setState(kept?.state ?? this.histories.resume(text, this.extensions));
    view.scrollDOM.scrollTop = 0;
    this.owesCaret = !view.hasFocus;
    view.dispatch({ effects: [setMarks.of({ callers: [] }), setHintMarks.of([])] });
    const hasChanged = kept && kept.state.doc.toString() !== text;
    if (hasChanged) this.setText(text);
    this.scrollToRestore = hasChanged ? undefined : kept?.scroll;
  }

  /**
   * Another project is coming. A file whose text differs there is another script, which has an undo
   * history of its own.
   */
  keepOnly(textOf: (id: number) => string | undefined): void {
    const differs = (id: number, { doc }: EditorState) => textOf(id) !== doc.toString();
    for (const [id, { state }] of this.closed) {
      if (!differs(id, state)) continue;
      this.histories.keep(state);
      this.closed.delete(id);
    }
    if (this.id !== undefined && differs(this.id, this.view.state)) this.id = undefined;
  }

  get hasScrollToRestore(): boolean {
    return this.scrollToRestore !== undefined;
  }

  /** Scrolls to where the file that was just opened was left. */
  restoreScroll(): void {
    if (this.scrollToRestore) this.view.dispatch({ effects: this.scrollToRestore });
    this.scrollToRestore = undefined;
  }

  focus(): void {
    this.view.focus();
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  configure({ readOnly, isEntry }: { readOnly: boolean; isEntry: boolean }): void {
    const set = (compartment: Compartment, extension: Extension) => {
      if (compartment.get(this.view.state) === extension) return;
      this.view.dispatch({ effects: compartment.reconfigure(extension) });
    };
    set(this.readOnly, readOnly ? READ_ONLY : EDITABLE);
    set(this.placeholder, isEntry ? ENTRY_PLACEHOLDER : OTHER_PLACEHOLDER);
  }

  mark(marks: Marks): void {
    this.view.dispatch({ effects: setMarks.of(marks) });
  }

  markHints(marks: HintMark[]): void {
    this.view.dispatch({ effects: setHintMarks.of(marks) });
  }

  /**
   * Makes the edits as one, which is reported as the user's own and can be undone.
   * Returns the edits that turn the new text back into the old.
   */
  applyEdits(edits: Edit[]): Edit[] {
    const { state } = this.view;
    const changes = state.changes(edits);
    this.scrollToRestore = undefined;
    const inverse: Edit[] = [];
    changes.invert(state.doc).iterChanges((from, to, _newFrom, _newTo, text) => {
      inverse.push({ from, to, insert: text.toString() });
    });
    const selection = { anchor: edits[0]?.from ?? 0 };
    this.view.dispatch({ changes, selection, annotations: isolateHistory.of("full") });
    this.view.focus();
    return inverse;
  }

  /** Brings an offset into the editor's own viewport; the page around it never scrolls. */
  reveal(offset: number): void {
    this.scrollToRestore = undefined;
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(offset, view.state.doc.length)),
      write(line, { scrollDOM, scaleY }) {
        // CodeMirror measures in the window's pixels, which a scaled page makes different ones.
        const [top, bottom] = [line.top / scaleY, line.bottom / scaleY];
        const { scrollTop, clientHeight } = scrollDOM;
        if (top < scrollTop || bottom > scrollTop + clientHeight - 8) {
          scrollDOM.scrollTop = top - clientHeight / 3;
        }
      },
    });
  }

  /** Selects a line without moving the picture. */
  selectLine(number: number): void {
    const { doc } = this.view.state;
    const line = doc.line(Math.max(1, Math.min(number, doc.lines)));
    this.view.dispatch({
      selection: { anchor: line.from + Math.max(0, line.text.search(/\S/)), head: line.to },
      scrollIntoView: true,
      annotations: unreported.of(true),
    });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
    releaseMeasuredText();
  }
}

/**
 * CodeMirror measures text with one `Range` that it keeps for good, and a range keeps alive the
 * element that it was last used in. So it is used once more, in an editor that is in no page.
 */
function releaseMeasuredText(): void {
  const root = document.createElement("div").attachShadow({ mode: "open" });
  const view = new EditorView({ doc: "x", parent: root, root });
  view.coordsForChar(0);
  view.destroy();
}

const unreported = Annotation.define<boolean>();

function report(update: ViewUpdate, listener: EditorListener): void {
  if (update.transactions.some((each) => each.annotation(unreported))) return;
  const caret = update.state.selection.main.head;
  let inserted = "";
  update.changes.iterChanges((_from, _to, _newFrom, _newTo, text) => {
    inserted += text;
  });
  if (update.docChanged) listener.edited(update.state.doc.toString(), caret, inserted);
  else if (update.selectionSet) listener.caretMoved(caret);
}
