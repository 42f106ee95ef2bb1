import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { isComplete } from "../../editor/tokenizer.js";
import type { FrameBox } from "../../generated/data.js";
import { actingInterpreter } from "../../scenes/interpreters.js";
import type { Scene } from "../../scenes/scene.js";
import { oneLine } from "../parts.js";
import { actingFrame, frameName } from "../picture/frames.js";
import type { Props } from "../props.js";
import {
  type AnswerProps,
  answer,
  askingNote,
  endInput,
  isAsking,
  renderTakeBack,
} from "./answers.js";
import { Recall } from "./recall.js";
import { promptText, renderTranscript } from "./transcript.js";

interface ConsoleProps
  extends AnswerProps,
    Props<"outlook" | "entries" | "look" | "jump" | "enter" | "find" | "redraw"> {
  /** Draws the button that opens the Host API pane. */
  renderHostToggle(): unknown;
  /** Takes back the last `count` entries. */
  undo(count: number): void;
}

/** The transcript, the buttons that push and pop frames, and the input. */
export class ConsolePane {
  private text = "";
  private readonly recall = new Recall();
  private scrolledFor: Scene["moment"] | undefined;

  constructor(private readonly props: ConsoleProps) {}

  render(): TemplateResult {
    const scene = this.props.scene();
    const asking = isAsking(this.props);
    // Room is made for the whole run's lines, so that stepping does not move the panes.
    const lines = scene ? scene.summary.outputLines + 2 * scene.entries.length : 0;
    return html`
      <section class="console" aria-label="Console" part="console">
        <div class="pane-head">
          <h2>Console</h2>
          ${renderTakeBack(this.props, () => this.focus())} ${this.renderUndo(scene)} ${this.props.renderHostToggle()}
        </div>
        <div class="transcript" role="log" aria-label="Output" tabindex="0" .style=${`--lines: ${lines}`}
          @keydown=${moveAmongLines}>
          ${scene ? renderTranscript(scene, this.props) : nothing}
        </div>
        <div class="actions">
          ${asking ? this.renderEndInput() : this.renderFrameButtons(scene)}
        </div>
        <div class="command ${asking ? "asking" : ""}" @click=${(event: Event) => event.target instanceof HTMLDivElement && this.input?.focus()}>
          <span class="chooser">${asking ? html`<span class="prompt">input ›</span>` : this.renderPrompt(scene)}</span>
          <textarea aria-label=${asking ? "Input for the script" : "Tcl command"}
            placeholder=${asking ? "The script is waiting for a line" : "set, unset, upvar…"} enterkeyhint="enter"
            spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
            rows=${Math.min(6, this.text.split("\n").length)} .value=${live(this.text)}
            @input=${({ target }: { target: HTMLTextAreaElement }) => this.type(target.value)}
            @focus=${() => this.type(this.text)} @blur=${() => this.preview("")}
            @keydown=${(event: KeyboardEvent) => this.press(event)}></textarea>
        </div>
        <p class="outlook">${asking ? askingNote(this.props) : this.outlook(scene)}</p>
      </section>
    `;
  }

  updated(): void {
    if (isAsking(this.props) && this.props.outlook().draft) this.preview("");
    const scene = this.props.scene();
    if (scene?.moment === this.scrolledFor || this.props.outlook().outputFrom !== null) return;
    this.scrolledFor = scene?.moment;
    const transcript = this.props.find(".transcript");
    if (transcript) transcript.scrollTop = transcript.scrollHeight;
  }

  focus(): void {
    this.input?.focus();
  }

  private get input(): HTMLTextAreaElement | null {
    return this.props.find(".command textarea");
  }

  private renderUndo(scene: Scene | undefined): unknown {
    const entries = scene?.entries.length ?? 0;
    if (entries === 0) return nothing;
    const undo = (count: number) => () => {
      if (count >= entries) this.input?.focus();
      this.props.undo(count);
    };
    return html`
      <button class="link option" title="Take back the last entry" @click=${undo(1)}>Undo</button>
      <button class="link option" title="Take back every entry" @click=${undo(entries)}>Clear</button>
    `;
  }

  private renderPrompt(scene: Scene | undefined): TemplateResult {
    const frame = scene && actingFrame(scene);
    const interpreter = scene && actingInterpreter(scene.moment).name;
    return html`
      <span class="prompt">${frame ? promptText(frame.level, frameName(frame), interpreter) : "%"}</span>
      ${scene ? this.renderFrameChoice(scene) : nothing}
    `;
  }

  private renderEndInput(): TemplateResult {
    const end = () => {
      this.focus();
      endInput(this.props);
    };
    return html`<button class="button small" title="Give the script end of file (Ctrl+D)" @click=${end}>End the input</button>`;
  }

  private renderFrameButtons(scene: Scene | undefined): TemplateResult {
    const naming = "To name it, type a name below first.";
    return html`
      <button class="button small" title="Push a proc's frame. ${naming}"
        @click=${(event: PointerEvent) => this.enterFrame("enterProc", "p", event)}>Enter a proc</button>
      <button class="button small" title="Push a namespace's frame. ${naming}"
        @click=${(event: PointerEvent) => this.enterFrame("enterNamespace", "ns", event)}>Enter a namespace</button>
      <button class="button small" title="Pop the frame that was entered here"
        aria-disabled=${!scene?.moment.canReturn}
        @click=${() => this.props.enter({ kind: "return" })}>Return</button>
    `;
  }

  /** It lies unseen over the prompt, which shows its choice. */
  private renderFrameChoice(scene: Scene): unknown {
    const frames = actingInterpreter(scene.moment).frames.items;
    if (frames.length < 2) return nothing;
    const acting = actingFrame(scene);
    const choose = ({ target }: { target: HTMLSelectElement }) =>
      this.props.look({ frame: Number(target.value) });
    const option = (frame: FrameBox) => html`
      <option value=${frame.id} .selected=${live(frame === acting)}>in #${frame.level} ${frameName(frame)}</option>
    `;
    return html`<select aria-label="Frame to act in" title="Choose the frame to act in" @change=${choose}>${frames.map(option)}</select>`;
  }

  private outlook(scene: Scene | undefined): unknown {
    if (!isComplete(this.text)) return "Not finished: Enter adds a line.";
    if (scene?.preview && this.text !== "") {
      const result = oneLine(scene.preview.result, 120);
      if (!scene.preview.ok) return html`Would fail: ${result}`;
      return html`<span class="previewed">Preview</span>
        ${result === "" ? "Enter runs it" : html`Enter gives <code>${result}</code>`}`;
    }
    if (!scene?.moment.consoleAt) return "";
    const { problem } = scene.summary;
    if (!problem || scene.moment.number < problem.step) {
      return "What if? A command runs here, and the script goes on.";
    }
    return problem.stopped
      ? "A command runs here, where the run was stopped."
      : "A command runs here, in the frames of the error.";
  }

  private enterFrame(
    kind: "enterProc" | "enterNamespace",
    stem: string,
    click: PointerEvent,
  ): void {
    const named = /^[\w:]+$/.test(this.text.trim());
    const moment = this.props.scene()?.moment;
    const depth = moment ? actingInterpreter(moment).frames.total : 1;
    this.props.enter({ kind, name: named ? this.text.trim() : `${stem}${depth}` });
    if (named) this.type("");
    // A finger would get a keyboard over the new frame.
    if (click.pointerType === "mouse") this.input?.focus();
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const { selectionStart, selectionEnd } = event.target as HTMLTextAreaElement;
    if (isAsking(this.props)) {
      this.pressInAnswer(event);
    } else if (event.key === "Enter" && !event.shiftKey) {
      if (!isComplete(this.text) && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.submit();
    } else if (event.key === "ArrowUp" && !this.text.slice(0, selectionStart).includes("\n")) {
      this.recallLine(-1, event);
    } else if (event.key === "ArrowDown" && !this.text.slice(selectionEnd).includes("\n")) {
      this.recallLine(1, event);
    }
  }

  private pressInAnswer(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      if (answer(this.text, this.props)) this.type("");
    } else if (event.key === "d" && event.ctrlKey && this.text === "") {
      event.preventDefault();
      endInput(this.props);
    }
  }

  private submit(): void {
    const script = this.text;
    if (script.trim() === "") return;
    this.recall.add(script);
    this.props.enter({ kind: "eval", script });
    this.type("");
  }

  private recallLine(direction: -1 | 1, event: KeyboardEvent): void {
    if (this.recall.isEmpty) {
      // Entries that came with a link or a draft can be recalled too.
      for (const { action } of this.props.entries()) {
        if (action.kind === "eval") this.recall.add(action.script);
      }
    }
    const line = this.recall.move(direction, this.text);
    if (line === undefined) return;
    event.preventDefault();
    this.type(line);
  }

  private type(text: string): void {
    this.text = text;
    this.preview(text);
    this.props.redraw();
  }

  private preview(script: string): void {
    const isCommand = script.trim() !== "" && !isAsking(this.props);
    const draft = isCommand ? ({ kind: "eval", script } as const) : null;
    if (draft || this.props.outlook().draft) this.props.look({ draft });
  }
}

function moveAmongLines(event: KeyboardEvent): void {
  const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const lines = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>("button.line")];
  if (!direction || event.target instanceof HTMLInputElement) return;
  const index = lines.indexOf(event.target as HTMLElement);
  event.preventDefault();
  (index < 0 ? lines.at(direction < 0 ? -1 : 0) : lines[index + direction])?.focus();
}
