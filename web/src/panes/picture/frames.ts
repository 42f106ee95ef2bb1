import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { CoroutineBox, FrameBox, Picture } from "../../generated/data.js";
import type { Scene } from "../../scenes/scene.js";
import { lineText } from "../../wording/index.js";
import { oneLine } from "../parts.js";
import { renderEventLoop } from "./event-loop.js";
import { renderListing } from "./listing.js";
import type { PictureProps } from "./props.js";
import { renderVariables } from "./variables.js";

/** The frame stack, then each suspended coroutine's own stack, then the event loop. */
export function renderFrames(picture: Picture | undefined, props: PictureProps): TemplateResult {
  return html`
    <section class="frames column" aria-label="Frames" part="frames">
      <div class="pane-head"><h2>Frames</h2></div>
      ${picture ? renderStacks(picture, props) : nothing}
    </section>
  `;
}

/** The frame that a console entry would run in. */
export function actingFrame({ chosenFrame, moment }: Scene): FrameBox | undefined {
  return chosenFrame ?? moment.picture.frames.items.find((frame) => frame.current);
}

export function frameName({ kind, call, namespace }: FrameBox): string {
  if (kind === "global") return "global";
  const name = kind === "namespace" ? namespace : (call.text.split(/\s/, 1)[0] ?? "");
  return oneLine({ text: name, cut: false }, 24);
}

function renderStacks(picture: Picture, props: PictureProps): TemplateResult {
  const { frames, coroutines } = picture;
  const renderCoroutine = ({ name, frames }: CoroutineBox) => html`
    <li class="coroutine">
      <h3>Suspended coroutine <code>${name}</code></h3>
      <ol class="cards">
        ${renderListing(frames, "frame", props, (frame) =>
          renderFrame(
            { ...frame, running: false, current: false, coroutine: null },
            picture,
            props,
          ),
        )}
      </ol>
    </li>
  `;
  return html`
    <ol class="cards">
      ${renderListing(frames, "frame", props, (frame) => renderFrame(frame, picture, props))}
    </ol>
    <ul class="cards" ?hidden=${coroutines.total === 0}>
      ${renderListing(coroutines, "coroutine", props, renderCoroutine)}
    </ul>
    ${renderEventLoop(picture)}
  `;
}

function renderFrame(frame: FrameBox, picture: Picture, props: PictureProps): TemplateResult {
  // The global frame alone needs no pointing out.
  const running = frame.running && picture.frames.total > 1;
  const movedTo = frame.current && !frame.running;
  const chosen = props.scene()?.chosenFrame?.id === frame.id;
  const hasLocals = frame.kind !== "global" && frame.kind !== "namespace";
  const classes = { card: true, frame: true, running, "moved-to": movedTo };
  const removed = picture.removed.filter(({ place }) => place.frame === frame.id);
  return html`
    <li class=${classMap(classes)} data-level=${frame.level} aria-current=${running ? "true" : nothing}>
      <div class="card-head">
        <b class="level">#${frame.level}</b>
        <code class="title">${frameTitle(frame)}</code>
        <span class="remarks">
          <span>${hasLocals ? "in" : "its variables live in"} ${frame.namespace}</span>
          ${frame.line ? html`<span class="position">at ${lineText(frame.line)}</span>` : nothing}
          ${skipsFrames(frame, picture) ? html`<span>called from #${frame.level - 1}</span>` : nothing}
          ${frame.coroutine ? html`<span>coroutine ${frame.coroutine}</span>` : nothing}
          ${running ? html`<span class="activity">running</span>` : nothing}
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
function skipsFrames({ id, position, level }: FrameBox, { frames }: Picture): boolean {
  const above = frames.items[frames.items.findIndex((frame) => frame.id === id) - 1];
  return above?.position === position - 1 && above.level >= level;
}
