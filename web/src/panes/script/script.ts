import { html, nothing, type TemplateResult } from "lit";
import { Editor } from "../../editor/editor.js";
import type { Marks } from "../../editor/marks.js";
import type { ConsoleEntry, Problem } from "../../generated/data.js";
import type { Scene } from "../../scenes/scene.js";
import { counted, oneLine, renderClose } from "../parts.js";
import type { Props } from "../props.js";
import { findRepair, looksDamaged, type Repair } from "./repair.js";

/** How long after a key press an error is still drawn quietly. */
const TYPING_MS = 800;

interface ScriptProps
  extends Props<
    | "scene"
    | "code"
    | "readonly"
    | "caretLeads"
    | "shows"
    | "jump"
    | "keepFocus"
    | "find"
    | "redraw"
  > {
  /** Why the script cannot run yet. */
  incomplete(): Problem | undefined;
  /** How many steps have been recorded. Undefined unless a recording is taking a while. */
  progress(): number | undefined;
  followsCaret(): boolean;
  followCaret(follows: boolean): void;
  caretMoved(caret: number): void;
  edit(code: string, caret: number): void;
  /** Replaces the whole script, and goes to the end of its run. */
  replace(code: string): void;
  stop(): void;
  runOn(): void;
}

/** The editor, with the state of the run in its heading. */
export class ScriptPane {
  editor: Editor | undefined;
  /** The editor's text, kept to spare a comparison with its document at each drawing. */
  private text = "";
  private marked: Scene["moment"] | undefined;
  /** The script whose error may be shown ahead of its step: the user wrote it, or has met the error. */
  private revealed: string | undefined;
  private marksError = false;
  private repair: Repair | undefined;
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly props: ScriptProps) {}

  /** The script that is about to be loaded is another one, and not an edit of the one on show. */
  openScript(text: string): void {
    if (!this.editor) return;
    this.text = text;
    this.marked = undefined;
    this.editor.openScript(text);
    this.offerRepair();
  }

  render(): TemplateResult {
    const { props } = this;
    const follow = ({ target }: { target: HTMLInputElement }) => props.followCaret(target.checked);
    return html`
      <section class="script ${this.typing ? "typing" : ""}" aria-label="Script" part="script">
        <div class="pane-head">
          <h2>Script</h2>
          <label class="option" title="Turn this off to stay at one step while you edit">
            <input type="checkbox" .checked=${props.followsCaret()} @change=${follow} />
            Follow the caret
          </label>
        </div>
        <div class="editor"></div>
        ${this.renderRepair()} ${this.renderStatus()}
      </section>
    `;
  }

  /** Shown at the top of the element when there is no editor. */
  renderStatus(): TemplateResult {
    return html`<div class="status" role="status">${this.status()}</div>`;
  }

  updated(): void {
    const { props } = this;
    const editor = this.attach();
    if (!editor) return;
    editor.setReadOnly(props.readonly());
    if (this.text !== props.code()) {
      this.text = props.code();
      editor.setText(this.text);
      this.offerRepair();
    }
    // Marks of an older text stay where the edits have carried them.
    const scene = props.scene();
    this.dropStaleError(editor);
    if (scene?.moment === this.marked || (scene && scene.project.code !== this.text)) return;
    this.marked = scene?.moment;
    const marks = scene ? marksOf(scene, this.problemIn(scene)) : { callers: [] };
    editor.mark(marks);
    this.marksError = marks.error !== undefined;
    const shown = marks.command?.from ?? marks.interrupted ?? marks.error?.from;
    const isInUse = props.caretLeads() || (this.typing && editor.hasFocus);
    if (shown !== undefined && !isInUse) editor.reveal(shown);
  }

  disconnect(): void {
    this.editor?.destroy();
    this.editor = undefined;
    this.marked = undefined;
  }

  /** An older text's error goes as soon as it is clear that the new text's run will not come at once. */
  private dropStaleError(editor: Editor): void {
    const { scene, incomplete, progress } = this.props;
    const isStale =
      scene()?.project.code !== this.text && (incomplete() || progress() !== undefined);
    if (!this.marksError || !isStale) return;
    editor.mark({ callers: [] });
    this.marksError = false;
    this.marked = undefined;
  }

  private status(): unknown {
    const { props } = this;
    const [progress, incomplete, scene] = [props.progress(), props.incomplete(), props.scene()];
    if (progress === 0 && !scene) return html`<p>Starting Tcl…</p>`;
    if (progress !== undefined) {
      const stop = () => {
        props.keepFocus();
        props.stop();
      };
      return html`
        <p>Running… <span aria-hidden="true">${progress > 0 ? counted(progress, "step") : nothing}</span></p>
        <button class="button small" @click=${stop}>Stop</button>
      `;
    }
    if (incomplete) {
      const where = incomplete.range ? ` on line ${incomplete.range.line}` : "";
      const shown = scene?.isCutShort ? "how far the last run got" : "the last complete run";
      const kept = scene && scene.project.code !== props.code() ? ` Showing ${shown}.` : "";
      return html`<p>Not finished: ${incomplete.message}${where}.${kept}</p>`;
    }
    const problem = scene && this.problemIn(scene);
    if (!problem) return nothing;
    if (problem.stopped) return this.renderStopped(problem);
    if (scene.summary.outcome === "limit") return html`<p class="limit">${problem.message}</p>`;
    return this.renderError(problem, scene);
  }

  private renderStopped({ message }: Problem): unknown {
    const runOn = () => {
      this.props.keepFocus();
      this.props.runOn();
    };
    return html`<p class="limit">${message}</p><button class="button small" @click=${runOn}>Run on</button>`;
  }

  /** At its own step an error is plain to see in the editor. Before it, it may be out of sight. */
  private renderError({ message, range, step }: Problem, { moment }: Scene): unknown {
    const { props } = this;
    if (this.typing) return nothing;
    const where = range ? ` on line ${range.line}` : "";
    const text = html`Error${where}: ${oneLine({ text: message, cut: false }, 300)}`;
    if (moment.number >= step) {
      const isMarked = range && props.shows("script");
      return isMarked
        ? html`<span class="unseen">${text}</span>`
        : html`<p class="limit">${text}</p>`;
    }
    const go = () => {
      props.keepFocus();
      props.jump(step);
    };
    return html`<p>${text}</p><button class="button small" @click=${go}>Go to it</button>`;
  }

  /** An example that opens before its error does not give the ending away. */
  private problemIn({
    summary: { problem, outcome },
    moment,
    project: { code: source },
  }: Scene): Problem | null {
    if (!problem || outcome === "incomplete") return null;
    if (moment.number >= problem.step || outcome === "limit") this.revealed = source;
    return this.revealed === source ? problem : null;
  }

  private renderRepair(): unknown {
    const { repair, props } = this;
    if (!repair) return nothing;
    const apply = () => {
      props.keepFocus();
      props.replace(repair.text);
    };
    const dismiss = () => {
      this.repair = undefined;
      props.redraw();
    };
    return html`
      <div class="offer" role="alert">
        <p>This script has ${repair.found}, which Tcl takes as ordinary text.</p>
        <button class="button small" @click=${apply}>Repair</button>
        ${renderClose("Leave it as it is", props, dismiss)}
      </div>
    `;
  }

  private attach(): Editor | undefined {
    const parent = this.props.find(".editor");
    if (!parent) {
      this.disconnect();
    } else if (!this.editor) {
      this.text = this.props.code();
      this.editor = new Editor(parent, this.text, {
        edited: (text, caret, inserted) => this.edited(text, caret, inserted),
        caretMoved: (caret) => this.props.caretMoved(caret),
      });
    }
    return this.editor;
  }

  private edited(text: string, caret: number, inserted: string): void {
    this.text = text;
    this.revealed = text;
    if (this.repair || looksDamaged(inserted)) this.offerRepair();
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.props.redraw();
    }, TYPING_MS);
    this.props.edit(text, caret);
  }

  private offerRepair(): void {
    const offered = this.repair;
    this.repair = this.props.readonly() ? undefined : findRepair(this.text);
    if (offered || this.repair) queueMicrotask(() => this.props.redraw());
  }
}

function marksOf(
  { moment: { step, number }, summary, entries }: Scene,
  problem: Problem | null,
): Marks {
  const marks: Marks = { callers: step?.callers ?? [] };
  if (step?.range && step.entry === null) marks.command = step.range;
  if (summary.console.some(({ id, branch }) => branch && id === step?.entry)) {
    marks.interrupted = placeOf(step?.entry, entries);
  }
  if (problem?.range) {
    const message = oneLine({ text: problem.message, cut: false }, 300);
    marks.error = {
      ...problem.range,
      message: summary.outcome === "limit" ? "stopped here" : message,
    };
  }
  const saidAsError = marks.error && step?.code === "error" && number >= (problem?.step ?? 0);
  if (step?.result?.text && !step.computed && !saidAsError) {
    const failed = step.code === "error" ? "error: " : "";
    marks.result = failed + oneLine(step.result, 60);
  }
  return marks;
}

/** Where in the script an entry was typed. It may have been typed at the end of an earlier one. */
function placeOf(id: number | null | undefined, entries: ConsoleEntry[]): number | undefined {
  const index = entries.findIndex((entry) => entry.id === id);
  const at = entries[index]?.at;
  return at ? (at.offset ?? placeOf(at.entry, entries.slice(0, index))) : undefined;
}
