/** The line under the editor: how the run is going, or how it ended. */
import { html, nothing } from "lit";
import type { Lack, Problem, SourceRange } from "../../generated/data.js";
import { restingStep } from "../../scenes/destination.js";
import { isAtQuestion, type Scene } from "../../scenes/scene.js";
import { lineOf, lineText } from "../../wording/index.js";
import { counted, oneLine } from "../parts.js";
import type { Props } from "../props.js";

export interface StatusProps
  extends Props<"scene" | "project" | "incomplete" | "shows" | "jump" | "showLine" | "keepFocus"> {
  /** How many steps have been recorded. Undefined unless a recording is taking a while. */
  progress(): number | undefined;
  stop(): void;
  runOn(): void;
  /** The action that adds what the run lacked. Undefined if the user may not add it. */
  supplier(lack: Lack): (() => void) | undefined;
  focusConsole(): void;
}

/** What the editor is doing. */
export interface Editing {
  /** The scene's problem, unless it is still to be kept from the reader. */
  problem: Problem | null;
  isTyping: boolean;
  /** The name of the file in the editor. */
  open: string | undefined;
}

export function renderStatus(props: StatusProps, editing: Editing): unknown {
  const [progress, incomplete, scene] = [props.progress(), props.incomplete(), props.scene()];
  if (progress === 0 && !scene) return html`<p>Starting Tcl…</p>`;
  if (progress !== undefined) {
    return html`
      <p>Running… <span aria-hidden="true">${progress > 0 ? counted(progress, "step") : nothing}</span></p>
      ${renderButton("Stop", props.stop, props)}
    `;
  }
  if (incomplete) {
    const shown = scene?.isCutShort ? "how far the last run got" : "the last complete run";
    const kept = scene && !scene.project.isSameAs(props.project()) ? ` Showing ${shown}.` : "";
    return html`
      <p>Not finished: ${incomplete.message}${where(incomplete.range, props)}.${kept}</p>
      ${renderShowLine(incomplete.range, props, editing)}
    `;
  }
  const { problem } = editing;
  if (scene?.summary.waiting) return renderWaiting(scene, props);
  if (!scene || !problem) return nothing;
  if (scene.summary.outcome !== "limit") return renderError(problem, scene, props, editing);
  const runOn = problem.stopped ? renderButton("Run on", props.runOn, props) : nothing;
  return html`<p class="limit">${problem.message}</p>${runOn}`;
}

function renderWaiting(scene: Scene, props: StatusProps): unknown {
  const { problem } = scene.summary;
  const place = where(problem?.stopped ? problem.range : null, props);
  if (!props.shows("console")) {
    return html`<p>Waiting for input${place}. This page has no console to type it in.</p>`;
  }
  const answer = () => {
    props.jump(restingStep(scene.summary));
    props.focusConsole();
  };
  return html`
    <p>${isAtQuestion(scene) ? "Waiting" : "The run goes on to wait"} for input${place}.</p>
    <button class="button small" @click=${answer}>Answer</button>
  `;
}

/** At its own step an error is plain to see in its file. Elsewhere it may be out of sight. */
function renderError(
  { message, range, step }: Problem,
  { moment, summary }: Scene,
  props: StatusProps,
  editing: Editing,
): unknown {
  if (editing.isTyping) return nothing;
  const text = `Error${where(range, props)}: ${oneLine({ text: message, cut: false }, 300)}`;
  if (moment.number < step && !(summary.lack && props.supplier(summary.lack))) {
    return html`<p>${text}</p>${renderButton("Go to it", () => props.jump(step), props)}`;
  }
  const isMarked = range && fileOf(range, props) === editing.open;
  const offer = summary.lack && renderOffer(summary.lack, props);
  if (offer) {
    const go = moment.number < step && renderButton("Go to it", () => props.jump(step), props);
    return html`<span class="unseen">${text}</span>${offer} ${go || nothing}`;
  }
  if (isMarked) return html`<span class="unseen">${text}</span>`;
  return html`<p class="limit">${text}</p>${renderShowLine(range, props, editing)}`;
}

function renderOffer(lack: Lack, props: StatusProps): unknown {
  const supply = props.supplier(lack);
  if (!supply) return undefined;
  const name = html`<code>${oneLine({ text: lack.name, cut: false }, 100)}</code>`;
  return lack.kind === "file"
    ? html`<p>There is no file ${name}.</p>${renderButton("Add the file", supply, props)}`
    : html`<p>The environment has no ${name}.</p>${renderButton("Add it to env", supply, props)}`;
}

/** Leads to a line that is in another file than the editor's. */
function renderShowLine(range: SourceRange | null, props: StatusProps, { open }: Editing): unknown {
  if (!range || open === undefined || fileOf(range, props) === open) return nothing;
  const file = props.project().file(range.file);
  if (!file || file.hidden) return nothing;
  return renderButton("Show the line", () => props.showLine(lineOf(range)), props);
}

function renderButton(label: string, act: () => void, props: StatusProps): unknown {
  const click = () => {
    props.keepFocus();
    act();
  };
  return html`<button class="button small" @click=${click}>${label}</button>`;
}

function fileOf({ file }: SourceRange, props: StatusProps): string {
  return file ?? props.project().entryName;
}

/** A run names no file until it has sourced one, but the reader may have several in view. */
function where(range: SourceRange | null, props: StatusProps): string {
  if (!range) return "";
  const file = props.project().others.size > 0 ? fileOf(range, props) : range.file;
  return ` on ${lineText(lineOf({ ...range, file }))}`;
}
