import { html, nothing, type TemplateResult } from "lit";
import type { Scene } from "../../scenes/scene.js";
import { count } from "../parts.js";
import type { Props } from "../props.js";
import { type Command, commands, handleKey, type KeyProps, keyName } from "./keys.js";
import { Pinning } from "./pinning.js";
import { branchStep, renderScrubber } from "./scrubber.js";

interface ControlsProps extends KeyProps, Props<"scene" | "look" | "find"> {
  /** The step that was asked for is not on show yet. */
  busy(): boolean;
  playing(): boolean;
}

/** The step buttons, the scrubber, and the list of every motion with its key. */
export class ControlsPane {
  readonly pinning = new Pinning();
  /** Where the bar was in the window when it was last used. */
  private anchor: number | undefined;

  constructor(private readonly props: ControlsProps) {}

  render(): TemplateResult {
    const { props } = this;
    const scene = props.scene();
    const now = scene?.moment.number ?? 0;
    const steps = scene?.summary.steps ?? 0;
    const button = (command: Command, disabled: boolean, content: unknown = command.label) => html`
      <button class="button ${command === commands.step ? "primary" : ""}" aria-disabled=${disabled}
        title="${command.description} (${keyName(command.key)})" @click=${() => command.run(props)}>${content}</button>
    `;
    const hold = () => {
      this.anchor = props.find(".controls")?.getBoundingClientRect().top;
    };
    return html`
      <div class="controls" role="group" aria-label="Timeline" part="controls" @click=${hold} @input=${hold}>
        <div class="buttons">
          ${button(commands.start, now === 0)}
          ${button(commands.back, now === 0, html`<span class="sign back"></span>Back`)}
          ${button(commands.step, now === steps, html`Step<span class="sign"></span>`)}
          ${button(commands.over, now === steps)} ${button(commands.out, now === steps)}
          ${button(commands.end, now === steps)}
          ${button(commands.play, steps === 0, props.playing() ? "Pause" : "Play")}
        </div>
        ${renderScrubber(scene, props)}
        <p class="counter" .style=${`--digits: ${count(steps).length}`}>step ${count(now)} of ${count(steps)}</p>
        ${scene?.summary.runsLibraries ? this.renderLibraryChoice() : nothing}
        ${scene ? this.renderBranch(scene) : nothing} ${this.renderKeys()}
      </div>
    `;
  }

  /** An element that grows with its picture would otherwise move the button from under the pointer. */
  updated(): void {
    this.pinning.watch(this.props.find(".controls"));
    const { anchor } = this;
    if (anchor === undefined) return;
    const top = this.props.find(".controls")?.getBoundingClientRect().top ?? anchor;
    if (top !== anchor) window.scrollBy({ top: top - anchor, behavior: "instant" });
    if (!this.props.busy()) this.anchor = undefined;
  }

  /** The keys work throughout the element, whether or not this pane is on show. */
  press(event: KeyboardEvent): void {
    handleKey(event, this.props);
  }

  private renderLibraryChoice(): TemplateResult {
    const { props } = this;
    const choose = ({ target }: { target: HTMLInputElement }) =>
      props.look({ entersLibraries: target.checked });
    return html`
      <label class="option" title="Stop in a library's code too">
        <input type="checkbox" .checked=${props.outlook().entersLibraries} @change=${choose} />
        Enter libraries
      </label>
    `;
  }

  private renderBranch(scene: Scene): unknown {
    const step = branchStep(scene);
    if (step === undefined) return nothing;
    return html`
      <button class="badge branch" title="A console entry changed the run here. Undo it in the console."
        @click=${() => this.props.jump(step)}>what if, from ${count(step)}</button>
    `;
  }

  private renderKeys(): TemplateResult {
    const row = (command: Command) => html`
      <li>
        <button @click=${() => command.run(this.props)}>
          <span>${command.description}</span>
          <kbd>${keyName(command.key)}</kbd>
          <kbd>${command.functionKey}</kbd>
        </button>
      </li>
    `;
    const closeOnEscape = (event: KeyboardEvent) => {
      const details = event.currentTarget as HTMLDetailsElement;
      if (event.key !== "Escape") return;
      details.open = false;
      details.querySelector("summary")?.focus();
    };
    const closeOnLeaving = (event: FocusEvent) => {
      const details = event.currentTarget as HTMLDetailsElement;
      details.open &&= details.contains(event.relatedTarget as Node | null);
    };
    return html`
      <details class="keys" @keydown=${closeOnEscape} @focusout=${closeOnLeaving}>
        <summary class="button">Keys</summary>
        <div class="key-list" tabindex="-1">
          <ul>${Object.values<Command>(commands).map(row)}</ul>
          <p class="quiet">The F keys also work while you type.</p>
        </div>
      </details>
    `;
  }
}
