import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { CoroutineBox, FrameBox, InterpreterBox } from "../../generated/data.js";
import { actingInterpreter } from "../../scenes/interpreters.js";
import type { Scene } from "../../scenes/scene.js";
import { lineText } from "../../wording/index.js";
import { oneLine } from "../parts.js";
import { removedFrom, renderColumn } from "./column.js";
import { renderEventLoop } from "./event-loop.js";
import { renderListing } from "./listing.js";
import type { Part, PictureProps } from "./props.js";
import { renderVariables } from "./variables.js";

/** The frame stack, then each suspended coroutine's own stack, then the event loop. */
export function renderFrames(part: Part | undefined, props: PictureProps): TemplateResult {
  return renderColumn("Frames", part, part ? renderStacks(part, props) : nothing);
}

/** The frame that a console entry would run in. */
export function actingFrame({ chosenFrame, moment }: Scene): FrameBox | undefined {
  return chosenFrame ?? actingInterpreter(moment).frames.items.find((frame) => frame.current);
}

export function frameName({ kind, call, namespace }: FrameBox): string {
  if (kind === "global") return "global";
  const name = kind === "namespace" ? namespace : (call.text.split(/\s/, 1)[0] ?? "");
  return oneLine({ text: name, cut: false }, 24);
}

function renderStacks(part: Part, props: PictureProps): TemplateResult {
  const { frames, coroutines } = part.interpreter;
  const renderCoroutine = ({ name, frames }: CoroutineBox) => html`
    <li class="coroutine">
      <h3>Suspended coroutine <code>${name}</code></h3>
      <ol class="cards">
        ${renderListing(frames, "frame", props, (frame) =>
          renderFrame({ ...frame, running: false, current: false, coroutine: null }, part, props),
        )}
      </ol>
    </li>
  `;
  return html`
    <ol class="cards">
      ${renderListing(frames, "frame", props, (frame) => renderFrame(frame, part, props))}
    </ol>
    <ul class="cards" ?hidden=${coroutines.total === 0}>
      ${renderListing(coroutines, "coroutine", props, renderCoroutine)}
    </ul>
    ${part.picture.children ? nothing : renderEventLoop(part.picture)}
  `;
}

function renderFrame(frame: FrameBox, part: Part, props: PictureProps): TemplateResult {
  const { frames, activity } = part.interpreter;
  // The global frame alone needs no pointing out.
  const running = frame.running && (frames.total > 1 || part.picture.children !== undefined);
  const waiting =
    activity === "waiting" &&
    frame.id === frames.items.at(-1)?.id &&
    frame.position === frames.total - 1;
  const movedTo = frame.current && !frame.running;
  const chosen = props.scene()?.chosenFrame?.id === frame.id;
  const hasLocals = frame.kind !== "global" && frame.kind !== "namespace";
  const classes = { card: true, frame: true, running, "moved-to": movedTo };
  const removed = removedFrom(part).filter(({ place }) => place.frame === frame.id);
  return html`
    <li class=${classMap(classes)} data-level=${frame.level} aria-current=${running ? "true" : nothing}>
      <div class="card-head">
        <b class="level">#${frame.level}</b>
        <code class="title">${frameTitle(frame)}</code>
        <span class="remarks">
          <span>${hasLocals ? "in" : "its variables live in"} ${frame.namespace}</span>
          ${frame.library ? html`<span class="badge">library</span>` : nothing}
          ${frame.line ? html`<span class="position">at ${lineText(frame.line)}</span>` : nothing}
          ${skipsFrames(frame, part.interpreter) ? html`<span>called from #${frame.level - 1}</span>` : nothing}
          ${frame.coroutine ? html`<span>coroutine ${frame.coroutine}</span>` : nothing}
          ${running ? html`<span class="activity">running</span>` : nothing}
          ${waiting ? html`<span class="waits">waiting</span>` : nothing}
          ${movedTo ? html`<span class="badge accent">${whyCurrent(props)}</span>` : nothing}
          ${chosen ? html`<span class="badge branch">console acts here</span>` : nothing}
        </span>
      </div>
      ${renderVariables(frame.variables, removed, props)}
    </li>
  `;
}

/** A body is in the editor already, so it is left out of the call. */
function frameTitle({ kind, call }: FrameBox): string {
  if (kind === "global") return "global";
  const text =
    kind === "namespace"
      ? call.text.replace(/^(\S+ \S+ \S+) \{.*/s, "$1 {…}")
      : call.text.replace(/\{[^\S\n]*\n(?:.*\n)?[^\S\n]*\}/s, "{…}");
  return oneLine({ text, cut: call.cut && kind !== "namespace" }, 60);
}

/** Timers and coroutines leave the innermost frame too, so `uplevel` is named only if it did. */
function whyCurrent(props: PictureProps): string {
  const by = props.scene()?.moment.facts.moved?.by;
  return by === "uplevel" ? "uplevel moved here" : "names resolve here";
}

/** Under `uplevel` or a timer, a call's caller is not the card above it. */
function skipsFrames({ id, position, level }: FrameBox, { frames }: InterpreterBox): boolean {
  const above = frames.items[frames.items.findIndex((frame) => frame.id === id) - 1];
  return above?.position === position - 1 && above.level >= level;
}
