import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Settings } from "../../project/project.js";
import type { Props } from "../props.js";

interface Variable {
  name: string;
  value: string;
}

interface EnvironmentProps extends Props<"project" | "readonly" | "change" | "find" | "redraw"> {}

/** The rows of `env` in the Project panel. A row may be nameless, or repeat a name, while it is typed. */
export class EnvironmentRows {
  private rows: Variable[] = [];
  /** The project's `env` that the rows stand for. */
  private env: Settings["env"];
  /** Which field is to have the focus once it has been drawn. */
  private focusing: string | undefined;

  constructor(private readonly props: EnvironmentProps) {}

  /** Adds a row, and puts the focus in its first empty field. */
  add(name: string): void {
    this.catchUp();
    this.rows.push({ name, value: "" });
    this.focusing = `.variable-row:last-of-type .${name === "" ? "env-name" : "env-value"}`;
    this.commit();
  }

  render(): TemplateResult {
    this.catchUp();
    const { rows } = this;
    const add = html`<button class="link option add-variable" @click=${() => this.add("")}>Add a variable</button>`;
    const last = new Map(rows.map((row) => [row.name, row]));
    const repeated = rows.find((row) => row.name !== "" && last.get(row.name) !== row);
    return html`
      ${repeat(
        rows,
        (row) => row,
        (row, index) => this.renderRow(row, index),
      )}
      ${repeated ? html`<p class="problem" role="alert">${repeated.name} is here twice, and the last value counts.</p>` : nothing}
      ${this.props.readonly() ? (rows.length === 0 ? html`<p class="quiet">None</p>` : nothing) : add}
    `;
  }

  updated(): void {
    if (this.focusing) this.props.find(this.focusing)?.focus();
    this.focusing = undefined;
  }

  private renderRow(row: Variable, index: number): TemplateResult {
    const readonly = this.props.readonly();
    const called = row.name || `variable ${index + 1}`;
    const field = (part: keyof Variable, label: string, placeholder: string) => {
      const type = ({ target }: { target: HTMLInputElement }) => {
        row[part] = target.value;
        this.commit();
      };
      return html`<input class="field env-${part}" aria-label=${label} placeholder=${placeholder} ?readonly=${readonly}
        spellcheck="false" autocapitalize="off" autocomplete="off" .value=${live(row[part])} @input=${type} />`;
    };
    const remove = () => {
      this.rows = this.rows.filter((each) => each !== row);
      this.focusing = ".add-variable";
      this.commit();
    };
    return html`
      <div class="variable-row">
        ${field("name", `Name of variable ${index + 1}`, "NAME")} ${field("value", `Value of ${called}`, "value")}
        ${readonly ? nothing : html`<button class="close" aria-label="Remove ${called}" title="Remove ${called}" @click=${remove}>×</button>`}
      </div>
    `;
  }

  private catchUp(): void {
    const { env } = this.props.project().settings;
    if (env === this.env) return;
    this.env = env;
    this.rows = Object.entries(env ?? {}).map(([name, value]) => ({ name, value }));
  }

  private commit(): void {
    const named = this.rows.filter(({ name }) => name !== "");
    const env = Object.fromEntries(named.map(({ name, value }) => [name, value]));
    const project = this.props.project().withSettings({ env });
    this.env = project.settings.env;
    this.props.change(project);
    this.props.redraw();
  }
}
