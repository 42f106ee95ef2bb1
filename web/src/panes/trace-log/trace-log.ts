import { html, nothing, type TemplateResult } from "lit";
import type { Firing, FiringFilter, FiringOutcome, LogOp } from "../../generated/data.js";
import { hasTraceLog, PAGE_SIZE, type Scene } from "../../scenes/scene.js";
import { skipReasonText } from "../../wording/index.js";
import { oneLine, renderPager, scrollWithin } from "../parts.js";
import type { Props } from "../props.js";

const VARIABLE_OPS = {
  "": "Any op",
  read: "Reads",
  write: "Writes",
  unset: "Unsets",
  array: "Array",
};
const COMMAND_OPS = {
  enter: "Enter",
  leave: "Leave",
  enterstep: "Enterstep",
  leavestep: "Leavestep",
  rename: "Renames",
  delete: "Deletes",
};
const DEEPEST_INDENT = 6;

type TraceLogProps = Props<"scene" | "outlook" | "look" | "jump" | "find">;

/** Each firing up to the step in view, and each trace that was passed over. */
export class TraceLogPane {
  private scrolledFor: unknown;

  constructor(private readonly props: TraceLogProps) {}

  render(): TemplateResult {
    const { props } = this;
    const scene = props.scene();
    const hasRows = scene && hasTraceLog(scene.summary);
    return html`
      <section class="note traces" aria-label="Trace log" part="traces">
        <div class="pane-head">
          <h2>Trace log</h2>
          ${hasRows ? renderFilters(scene, props) : html`<p class="quiet">${scene && "No trace fires in this run."}</p>`}
        </div>
        ${hasRows ? renderLog(scene, props) : nothing}
      </section>
    `;
  }

  /** Keeps the latest firing in view, as a log does. */
  updated(): void {
    const scene = this.props.scene();
    if (scene?.moment === this.scrolledFor || this.props.outlook().logFrom !== null) return;
    this.scrolledFor = scene?.moment;
    const body = this.props.find(".traces .note-body");
    const latest = [...(body?.querySelectorAll("tbody tr:not(.later)") ?? [])].at(-1);
    if (body && latest) scrollWithin(body, latest);
  }
}

function renderFilters({ summary }: Scene, props: TraceLogProps): TemplateResult {
  const { logFilter, logAhead } = props.outlook();
  const filter = (change: FiringFilter) =>
    props.look({ logFilter: { ...props.outlook().logFilter, ...change }, logFrom: null });
  type Changed = { target: HTMLInputElement };
  const only = <Choice>({ target }: Changed) =>
    target.value ? [target.value as Choice] : undefined;
  const options = (choices: Record<string, string>, chosen = "") =>
    Object.entries(choices).map(
      ([value, label]) =>
        html`<option value=${value} ?selected=${value === chosen}>${label}</option>`,
    );
  return html`
    <div class="filters">
      <input class="field" type="search" placeholder="Filter" aria-label="Filter by variable or callback"
        .value=${logFilter.text ?? ""} @input=${({ target }: Changed) => filter({ text: target.value })} />
      <select class="field" aria-label="Operation" @change=${(event: Changed) => filter({ ops: only<LogOp>(event) })}>
        ${options({ ...VARIABLE_OPS, ...(summary.commandFirings > 0 && COMMAND_OPS) }, logFilter.ops?.[0])}
      </select>
      <select class="field" aria-label="Outcome" @change=${(event: Changed) => filter({ outcomes: only<FiringOutcome>(event) })}>
        ${options({ "": "Any outcome", ok: "Succeeded", error: "Failed", skipped: "Not fired" }, logFilter.outcomes?.[0])}
      </select>
      <label class="option">
        <input type="checkbox" .checked=${logAhead}
          @change=${({ target }: Changed) => props.look({ logAhead: target.checked, logFrom: null })} />
        Whole run
      </label>
    </div>
  `;
}

function renderLog({ log, moment, summary }: Scene, props: TraceLogProps): TemplateResult {
  if (log.total === 0) {
    const filtered = Object.values(props.outlook().logFilter).some(Boolean);
    return html`<p class="quiet">${filtered ? "No firing matches." : "No trace has fired by this step."}</p>`;
  }
  const traced = summary.commandFirings > 0 ? "Variable or command" : "Variable";
  const namesFiles = log.items.some(({ range }) => range);
  const where = namesFiles ? ["Frame", "Fired from"] : ["Frame"];
  const columns = ["Step", "Op", traced, "Callback as called", ...where, "Value", "Outcome"];
  // A row that is clicked stays where it is: the log does not turn to another page.
  const jump = (step: number) => props.jump(step, { logFrom: log.from });
  const renderRow = (firing: Firing<LogOp>) =>
    renderFiring(firing, moment.number, namesFiles, jump);
  return html`
    <div class="note-body" tabindex="0">
      <table>
        <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
        <tbody>${log.items.map(renderRow)}</tbody>
      </table>
    </div>
    ${renderPager({ noun: "firings", ...log, size: PAGE_SIZE, turn: (logFrom) => props.look({ logFrom }) })}
  `;
}

function renderFiring(
  firing: Firing<LogOp>,
  now: number,
  namesFiles: boolean,
  jump: (step: number) => void,
): TemplateResult {
  const { step, depth } = firing;
  const click = (event: Event) => {
    // A drag that selects text ends in a click too.
    if (event.target instanceof HTMLButtonElement || String(getSelection()) === "") jump(step);
  };
  const nesting = html`<span class="nesting" aria-hidden="true">↳ </span><span class="unseen">nested </span>`;
  return html`
    <tr class="${firing.outcome} ${step > now ? "later" : ""}" aria-current=${step === now ? "step" : nothing} @click=${click}>
      <td><button class="link step-link" title="Go to this step">${step}</button></td>
      <td class="op" .style=${`--indent: ${Math.min(depth, DEEPEST_INDENT)}`}>${depth > 0 ? nesting : nothing}${firing.op}</td>
      <td class="variable">${firing.variable}</td>
      <td class="callback">${brief(firing.callback, 120)}</td>
      <td class="level">#${firing.level}${firing.interpreter ? ` in ${brief(firing.interpreter, 24)}` : ""}</td>
      ${namesFiles ? html`<td class="position">${firing.range && `${firing.range.file}:${firing.range.line}`}</td>` : nothing}
      <td class="values">${describeValues(firing)}</td>
      <td class="outcome">${describeOutcome(firing)}</td>
    </tr>
  `;
}

function describeValues({ op, oldValue, newValue }: Firing<LogOp>): unknown {
  const show = (value: string | null) =>
    value === null ? html`<i>none</i>` : html`<bdi>${brief(value, 40) || "{}"}</bdi>`;
  if (oldValue === null && newValue === null) return nothing;
  if (op !== "write" && oldValue === newValue) return show(newValue);
  return html`${show(oldValue)} → ${show(newValue)}`;
}

function describeOutcome({ outcome, message, reason }: Firing<LogOp>): string {
  if (reason) return `did not fire: ${skipReasonText(reason)}`;
  return message === null ? outcome : `${outcome}: ${message}`;
}

function brief(text: string, longest: number): string {
  return oneLine({ text, cut: false }, longest);
}
