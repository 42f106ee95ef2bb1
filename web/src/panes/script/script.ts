import { html, nothing, type TemplateResult } from "lit";
import { Editor } from "../../editor/editor.js";
import type { Marks } from "../../editor/marks.js";
import type { Scene } from "../../element/scene.js";
import type { Workbench } from "../../element/workbench.js";
import { count, oneLine, renderClose } from "../parts.js";
import { findRepair, type Repair } from "./repair.js";

/** How long after a key press an error is still drawn quietly. */
const TYPING_MS = 800;

/** The editor, with the state of the run in its heading. */
export class ScriptPane {
  private editor: Editor | undefined;
  /** The editor's text, kept to spare a comparison with its document at each drawing. */
  private text = "";
  private marked: Scene["moment"] | undefined;
  private repair: Repair | undefined;
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly bench: Workbench) {}

  get focusedLine(): number | undefined {
    return this.editor?.focusedLine;
  }

  showLine(line: number): void {
    this.editor?.selectLine(line);
  }

  render(): TemplateResult {
    const { navigator } = this.bench;
    const follow = ({ target }: { target: HTMLInputElement }) => {
      navigator.followsCaret = target.checked;
    };
    return html`
      <section class="script ${this.typing ? "typing" : ""}" aria-label="Script" part="script">
        <div class="pane-head">
          <h2>Script</h2>
          <label class="option" title="Turn this off to stay at one step while you edit">
            <input type="checkbox" .checked=${navigator.followsCaret} @change=${follow} />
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
    const { explorer, navigator, host } = this.bench;
    const editor = this.attach();
    if (!editor) return;
    editor.setReadOnly(host.readonly);
    if (this.text !== explorer.code) {
      this.text = explorer.code;
      editor.setText(this.text);
      this.offerRepair();
    }
    // Marks of an older text stay where the edits have carried them.
    const { scene } = explorer;
    if (scene?.moment === this.marked || (scene && scene.source !== this.text)) return;
    this.marked = scene?.moment;
    const marks = scene ? marksOf(scene) : { callers: [] };
    editor.mark(marks);
    const shown = marks.command ?? marks.error;
    if (shown && !navigator.caretLeads && !this.typing) editor.reveal(shown.from);
  }

  disconnect(): void {
    this.editor?.destroy();
    this.editor = undefined;
    this.marked = undefined;
  }

  private status(): unknown {
    const { explorer } = this.bench;
    const { progress, incomplete, scene } = explorer;
    if (progress !== undefined) {
      const stop = () => {
        this.bench.keepFocus();
        explorer.stop();
      };
      return html`
        <p>Running… <span aria-hidden="true">${count(progress)} steps</span></p>
        <button class="button small" @click=${stop}>Stop</button>
      `;
    }
    if (incomplete) {
      const where = incomplete.range ? ` on line ${incomplete.range.line}` : "";
      const kept = scene && scene.source !== explorer.code ? " Showing the last complete run." : "";
      return html`<p>Not finished: ${incomplete.message}${where}.${kept}</p>`;
    }
    const problem = scene?.summary.problem;
    if (!problem || scene.summary.outcome !== "limit") return nothing;
    return html`<p class="limit">${problem.message}</p>`;
  }

  private renderRepair(): unknown {
    const { repair, bench } = this;
    if (!repair) return nothing;
    const apply = () => {
      bench.keepFocus();
      bench.explorer.load({ code: repair.text, step: null });
      bench.edited();
    };
    const dismiss = () => {
      this.repair = undefined;
      bench.redraw();
    };
    return html`
      <div class="offer" role="alert">
        <p>This script has ${repair.found}, which Tcl takes as ordinary text.</p>
        <button class="button small" @click=${apply}>Repair</button>
        ${renderClose("Leave it as it is", bench, dismiss)}
      </div>
    `;
  }

  private attach(): Editor | undefined {
    const parent = this.bench.find(".editor");
    if (!parent) {
      this.disconnect();
    } else if (!this.editor) {
      this.text = this.bench.explorer.code;
      this.editor = new Editor(parent, this.text, {
        edited: (text, caret) => this.edited(text, caret),
        pasted: () => this.offerRepair(),
        caretMoved: (caret) => this.bench.navigator.caretMoved(caret),
      });
    }
    return this.editor;
  }

  private edited(text: string, caret: number): void {
    this.text = text;
    if (this.repair) this.offerRepair();
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.bench.redraw();
    }, TYPING_MS);
    this.bench.navigator.edited(text, caret);
    this.bench.edited();
  }

  private offerRepair(): void {
    const offered = this.repair;
    this.repair = this.bench.host.readonly ? undefined : findRepair(this.text);
    if (offered || this.repair) queueMicrotask(() => this.bench.redraw());
  }
}

function marksOf({ moment: { step, number }, summary: { problem, outcome } }: Scene): Marks {
  const marks: Marks = { callers: step?.callers ?? [] };
  if (step?.range && step.entry === null) marks.command = step.range;
  if (problem?.range && outcome !== "incomplete") {
    const message = oneLine({ text: problem.message, cut: false }, 300);
    marks.error = { ...problem.range, message: outcome === "limit" ? "stopped here" : message };
  }
  const saidAsError = marks.error && step?.code === "error" && number >= (problem?.step ?? 0);
  if (step?.result?.text && !step.computed && !saidAsError) {
    const failed = step.code === "error" ? "error: " : "";
    marks.result = failed + oneLine(step.result, 60);
  }
  return marks;
}
