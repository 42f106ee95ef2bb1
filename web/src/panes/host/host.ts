import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { HostCall, HostFlags, HostFunction } from "../../generated/data.js";
import { actingInterpreter } from "../../scenes/interpreters.js";
import type { Scene } from "../../scenes/scene.js";
import { FLAG_NAMES, hostCallText, hostReturnText } from "../../wording/index.js";
import { excerptText, renderClose } from "../parts.js";
import { actingFrame, frameName } from "../picture/frames.js";
import type { Props } from "../props.js";

type HostProps = Props<"scene" | "shows" | "enter" | "revealNote" | "keepFocus" | "redraw">;

type Field = "frameName" | "name1" | "name2" | "value" | "destName";
type Flag = keyof HostFlags;

const LOOKUP_FLAGS: Flag[] = ["globalOnly", "namespaceOnly", "leaveErrMsg"];

/** The parameters and flags that each function takes. */
const FUNCTIONS: Record<HostFunction, { fields: Field[]; flags: Flag[] }> = {
  Tcl_SetVar2: {
    fields: ["name1", "name2", "value"],
    flags: [...LOOKUP_FLAGS, "append", "listElement"],
  },
  Tcl_GetVar2: { fields: ["name1", "name2"], flags: LOOKUP_FLAGS },
  Tcl_UnsetVar2: { fields: ["name1", "name2"], flags: LOOKUP_FLAGS },
  Tcl_UpVar2: {
    fields: ["frameName", "name1", "name2", "destName"],
    flags: ["globalOnly", "namespaceOnly"],
  },
};

/** Calls Tcl's C functions for variables in the chosen frame. A call is a console entry. */
export class HostPane {
  private toggled = false;
  private function: HostFunction = "Tcl_SetVar2";
  private readonly fields = {
    frameName: "1",
    name1: "x",
    name2: "",
    value: "1",
    destName: "alias",
  };
  private readonly ticked = new Set<Flag>();

  constructor(private readonly props: HostProps) {}

  /** Its button is in the console, so with no console it is simply there. */
  get open(): boolean {
    return this.props.shows("host") && (this.toggled || !this.props.shows("console"));
  }

  renderToggle(): unknown {
    if (!this.props.shows("host")) return nothing;
    return html`<button class="link option host-toggle" title="Call Tcl's C functions for variables" aria-expanded=${this.open} @click=${() => this.toggle()}>Host API</button>`;
  }

  render(): unknown {
    if (!this.open) return nothing;
    const scene = this.props.scene();
    const frame = scene && actingFrame(scene);
    const child = scene && actingInterpreter(scene.moment).name;
    const { fields, flags } = FUNCTIONS[this.function];
    const submit = (event: Event) => {
      event.preventDefault();
      this.props.enter({ kind: "host", call: this.call() });
    };
    return html`
      <section class="note host" aria-label="Host API" part="host">
        <div class="pane-head">
          <h2>Host API</h2>
          ${frame ? html`<p class="quiet">called from C in frame #${frame.level} ${frameName(frame)}${child ? ` of the interpreter ${child}` : ""}</p>` : nothing}
          ${this.toggled ? renderClose("Close the Host API", this.props, () => this.toggle()) : nothing}
        </div>
        <form class="note-body" @submit=${submit} @input=${() => this.props.redraw()}>
          <div class="parameters">${this.renderFunction()} ${fields.map((field) => this.renderField(field))}</div>
          <div class="flags">${flags.map((flag) => this.renderFlag(flag))}</div>
          <div class="call">
            <code>${hostCallText(this.call())}</code>
            <button class="button small primary">Call</button>
          </div>
          <div role="status">${scene ? renderAnswer(scene) : nothing}</div>
        </form>
      </section>
    `;
  }

  private toggle(): void {
    this.toggled = !this.toggled;
    this.props.revealNote(this.toggled ? ".host" : undefined);
    this.props.redraw();
  }

  private call(): HostCall {
    const has = (flag: Flag) =>
      this.ticked.has(flag) && FUNCTIONS[this.function].flags.includes(flag);
    return {
      function: this.function,
      ...this.fields,
      name2: this.fields.name2 || null,
      flags: {
        globalOnly: has("globalOnly"),
        namespaceOnly: has("namespaceOnly"),
        leaveErrMsg: has("leaveErrMsg"),
        append: has("append"),
        listElement: has("listElement"),
      },
    };
  }

  private renderFunction(): TemplateResult {
    const choose = ({ target }: { target: HTMLSelectElement }) => {
      this.function = target.value as HostFunction;
    };
    return html`
      <label>function
        <select class="field" aria-label="function" @input=${choose}>
          ${Object.keys(FUNCTIONS).map((name) => html`<option ?selected=${name === this.function}>${name}</option>`)}
        </select>
      </label>
    `;
  }

  private renderField(field: Field): TemplateResult {
    const type = ({ target }: { target: HTMLInputElement }) => {
      this.fields[field] = target.value;
    };
    return html`
      <label>${field === "value" ? "newValue" : field}
        <input class="field" spellcheck="false" autocapitalize="off" autocomplete="off"
          placeholder=${field === "name2" ? "NULL" : ""} .value=${live(this.fields[field])} @input=${type} />
      </label>
    `;
  }

  private renderFlag(flag: Flag): TemplateResult {
    const tick = ({ target }: { target: HTMLInputElement }) =>
      target.checked ? this.ticked.add(flag) : this.ticked.delete(flag);
    return html`
      <label class="option">
        <input type="checkbox" .checked=${live(this.ticked.has(flag))} @input=${tick} />${FLAG_NAMES[flag]}
      </label>
    `;
  }
}

/** What the call at the step in view gave back, if that step is a call's. */
function renderAnswer({ summary, entries, moment }: Scene): unknown {
  const result = summary.console.findLast(({ step }) => step === moment.number);
  const action = entries.find(({ id }) => id === result?.id)?.action;
  if (!result || action?.kind !== "host") return nothing;
  const left = result.interpResult && excerptText(result.interpResult);
  return html`
    <dl class="answer">
      <dt>${action.call.function} returned</dt>
      <dd><code class=${result.ok ? "" : "failed"}>${hostReturnText(action.call, result)}</code></dd>
      <dt>The interpreter's result</dt>
      <dd>${left ? html`<code>${left}</code>` : html`<i>empty</i>`}</dd>
    </dl>
  `;
}
