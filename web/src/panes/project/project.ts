import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Project } from "../../project/project.js";
import { renderClose } from "../parts.js";
import type { Props } from "../props.js";
import { EnvironmentRows } from "./environment.js";

interface ProjectProps
  extends Props<
    "project" | "readonly" | "shows" | "change" | "revealNote" | "keepFocus" | "find" | "redraw"
  > {
  /** The set-up is the page author's, and is neither shown nor changed. */
  hidesSetup(): boolean;
  askForNewFile(): void;
}

type SettingChanges = Parameters<Project["withSettings"]>[0];

/** What the run is given: its entry script, arguments, `env`, standard input and set-up. */
export class ProjectPane {
  private toggled = false;
  private isOpening = false;
  private readonly environment: EnvironmentRows;
  /** The arguments as they were typed, which may end in a newline. */
  private argsText = "";
  /** Standard input as it was when its box was unticked. */
  private lastStdin = "";

  constructor(private readonly props: ProjectProps) {
    this.environment = new EnvironmentRows(props);
  }

  /** Its button is in the Script pane, so with no such pane it is simply there. */
  get open(): boolean {
    return this.props.shows("project") && (this.toggled || !this.props.shows("script"));
  }

  /** Gives `env` this name, and puts the focus where its value goes. */
  addVariable(name: string): void {
    this.toggled = this.props.shows("script");
    this.environment.add(name);
  }

  /** A reader who can change nothing gets the button only if there is something to see. */
  renderToggle(): unknown {
    const { props } = this;
    const { args, env, stdin, setup } = props.project().settings;
    const hasSettings =
      (args ?? env ?? stdin ?? (props.hidesSetup() ? undefined : setup)) !== undefined;
    if (!props.shows("project") || (props.readonly() && !hasSettings)) return nothing;
    return html`<button class="link option project-toggle" title="Files, arguments, env, standard input and set-up"
      aria-expanded=${this.open} @click=${() => this.toggle()}>Project</button>`;
  }

  render(): unknown {
    if (!this.open) return nothing;
    const close = () => {
      this.toggle();
      this.props.find(".project-toggle")?.focus();
    };
    const closeOnEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape" || !this.toggled) return;
      event.preventDefault();
      close();
    };
    return html`
      <section class="note project" aria-label="Project" part="project" tabindex="-1" @keydown=${closeOnEscape}>
        <div class="pane-head">
          <h2>Project</h2>
          ${this.toggled ? renderClose("Close the Project panel", this.props, close) : nothing}
        </div>
        <div class="settings">
          <label for="entry-script">Entry script</label>
          ${this.renderEntry()}
          <label for="arguments">Arguments</label>
          ${this.renderArguments()}
          <span id="environment">Environment</span>
          <div role="group" aria-labelledby="environment">${this.environment.render()}</div>
          <span>Standard input</span>
          <div>${this.renderStdin()}</div>
          ${this.renderSetup()}
        </div>
      </section>
    `;
  }

  /** The panel is far from its button in the order of Tab, so it takes the focus as it opens. */
  updated(): void {
    if (this.isOpening) this.props.find(".project")?.focus({ preventScroll: true });
    this.isOpening = false;
    this.environment.updated();
  }

  private toggle(): void {
    this.toggled = !this.toggled;
    this.isOpening = this.toggled;
    this.props.revealNote(this.toggled ? ".project" : undefined);
    this.props.redraw();
  }

  private set(changes: SettingChanges): void {
    this.props.change(this.props.project().withSettings(changes));
  }

  private renderEntry(): TemplateResult {
    const { props } = this;
    const project = props.project();
    const choose = ({ target }: { target: HTMLSelectElement }) =>
      props.change(props.project().startingAt(target.value), { fromScratch: true });
    const options = () =>
      [project.entryName, ...project.visibleNames.filter((name) => project.canStartAt(name))]
        .sort()
        .map(
          (name) =>
            html`<option value=${name} .selected=${live(name === project.entryName)}>${name}</option>`,
        );
    const add = html`<button class="link option" @click=${props.askForNewFile}>Add a file</button>`;
    return html`
      <div class="entry-row">
        <select class="field" id="entry-script" ?disabled=${props.readonly() || project.entry.isLocked} @change=${choose}>
          ${guard([project.others, project.entryName], options)}
        </select>
        ${props.readonly() || !props.shows("script") ? nothing : add}
      </div>
    `;
  }

  private renderArguments(): TemplateResult {
    const { args = [] } = this.props.project().settings;
    const typed = argumentsIn(this.argsText);
    const isAsTyped = typed.length === args.length && typed.every((arg, at) => arg === args[at]);
    if (!isAsTyped) this.argsText = args.join("\n");
    return this.renderText("arguments", this.argsText, "One on each line, for argv", (text) => {
      this.argsText = text;
      this.set({ args: argumentsIn(text) });
      this.props.redraw();
    });
  }

  private renderStdin(): TemplateResult {
    const { stdin } = this.props.project().settings;
    const choose = ({ target }: { target: HTMLInputElement }) => {
      this.lastStdin = stdin ?? this.lastStdin;
      this.set({ stdin: target.checked ? this.lastStdin : null });
    };
    const type = (text: string) => this.set({ stdin: text });
    return html`
      <label class="option">
        <input type="checkbox" .checked=${live(stdin !== undefined)} ?disabled=${this.props.readonly()} @change=${choose} />
        Read a text instead of asking in the console
      </label>
      ${stdin === undefined ? nothing : this.renderText("stdin", stdin, "All that gets stdin reads", type, "Standard input")}
    `;
  }

  private renderSetup(): TemplateResult {
    const { setup = "" } = this.props.project().settings;
    if (this.props.hidesSetup()) {
      return html`<span>Set-up</span><p class="quiet">This page has its own, which is not shown.</p>`;
    }
    const type = (text: string) => this.set({ setup: text });
    return html`
      <label for="setup">Set-up</label>
      ${this.renderText("setup", setup, "Tcl that runs first and takes no steps", type)}
    `;
  }

  private renderText(
    id: string,
    text: string,
    placeholder: string,
    type: (text: string) => void,
    label?: string,
  ): TemplateResult {
    const readonly = this.props.readonly();
    return html`<textarea class="field" id=${id} aria-label=${label ?? nothing} placeholder=${readonly ? "None" : placeholder}
      rows=${text.split("\n", 6).length} ?readonly=${readonly} spellcheck="false" autocapitalize="off" autocomplete="off"
      .value=${live(text)} @input=${({ target }: { target: HTMLTextAreaElement }) => type(target.value)}></textarea>`;
  }
}

/** A last newline starts no argument, so that pressing Enter does not add an empty one. */
function argumentsIn(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}
