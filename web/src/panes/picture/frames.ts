import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Scene } from "../../element/scene.js";
import type { Workbench } from "../../element/workbench.js";
import type { CoroutineBox, FrameBox, Picture, Timer } from "../../generated/data.js";
import { count, counted, oneLine } from "../parts.js";
import { renderListing } from "./listing.js";
import { renderVariables } from "./variables.js";

/** The frame stack, then each suspended coroutine's own stack, then the pending timers. */
export function renderFrames(picture: Picture | undefined, bench: Workbench): TemplateResult {
  return html`
    <section class="frames column" aria-label="Frames" part="frames">
      <div class="pane-head"><h2>Frames</h2></div>
      ${picture ? renderStacks(picture, bench) : nothing}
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

function renderStacks(picture: Picture, bench: Workbench): TemplateResult {
  const { frames, coroutines } = picture;
  const renderCoroutine = ({ name, frames }: CoroutineBox) => html`
    <li class="coroutine">
      <h3>Suspended coroutine <code>${name}</code></h3>
      <ol class="cards">
        ${renderListing(frames, "frame", bench, (frame) =>
          renderFrame(
            { ...frame, running: false, current: false, coroutine: null },
            picture,
            bench,
          ),
        )}
      </ol>
    </li>
  `;
  return html`
    <ol class="cards">
      ${renderListing(frames, "frame", bench, (frame) => renderFrame(frame, picture, bench))}
    </ol>
    <ul class="cards" ?hidden=${coroutines.total === 0}>
      ${renderListing(coroutines, "coroutine", bench, renderCoroutine)}
    </ul>
    ${renderTimers(picture)}
  `;
}

function renderFrame(frame: FrameBox, picture: Picture, bench: Workbench): TemplateResult {
  // The global frame alone needs no pointing out.
  const running = frame.running && picture.frames.total > 1;
  const movedTo = frame.current && !frame.running;
  const chosen = bench.explorer.scene?.chosenFrame?.id === frame.id;
  const hasLocals = frame.kind !== "global" && frame.kind !== "namespace";
  const classes = { card: true, frame: true, running, "moved-to": movedTo };
  const removed = picture.removed.filter(({ place }) => place.frame === frame.id);
  return html`
    <li class=${classMap(classes)} data-level=${frame.level} aria-current=${running ? "true" : nothing}>
      <div class="card-head">
        <b class="level">#${frame.level}</b>
        <code class="title">${frame.kind === "global" ? "global" : oneLine(frame.call, 60)}</code>
        <span class="remarks">
          <span>${hasLocals ? "in" : "its variables live in"} ${frame.namespace}</span>
          ${frame.coroutine ? html`<span>coroutine ${frame.coroutine}</span>` : nothing}
          ${running ? html`<span class="activity">running</span>` : nothing}
          ${movedTo ? html`<span class="badge accent">uplevel moved here</span>` : nothing}
          ${chosen ? html`<span class="badge branch">console acts here</span>` : nothing}
        </span>
      </div>
      ${renderVariables(frame.variables, removed, bench)}
    </li>
  `;
}

function renderTimers({ timers, timerCount }: Picture): unknown {
  if (timerCount === 0) return nothing;
  const renderTimer = ({ id, script, dueIn }: Timer) => html`
    <li class="row timer">
      <span class="name">${id}</span>
      <span class="content">
        <span class="value">${oneLine({ text: script, cut: false }, 120)}</span>
        <span class="badges">
          <span class="badge">${dueIn === undefined ? "when idle" : `in ${count(dueIn)} ms`}</span>
        </span>
      </span>
    </li>
  `;
  const more = timerCount - timers.length;
  return html`
    <div class="timers">
      <h3>Pending timers <span>each will run at level #0</span></h3>
      <div class="card">
        <ul class="rows">
          ${timers.map(renderTimer)}
          ${more > 0 ? html`<li class="fold">… and ${counted(more, "later timer")}</li>` : nothing}
        </ul>
      </div>
    </div>
  `;
}
