import { html, nothing, type TemplateResult } from "lit";
import type { InterpreterBox, Picture } from "../../generated/data.js";
import { interpretersIn } from "../../scenes/interpreters.js";
import { oneLine } from "../parts.js";
import { renderEventLoop } from "./event-loop.js";
import { renderFrames } from "./frames.js";
import { renderListing } from "./listing.js";
import { renderNamespaces } from "./namespaces.js";
import type { Part, PictureProps } from "./props.js";

const ACTIVITIES = { running: "running", waiting: "waiting for a call to return", idle: "idle" };

/** The two columns. When there are child interpreters, each has a box with columns of its own. */
export function renderInterpreters(picture: Picture | undefined, props: PictureProps): unknown {
  if (!picture) return renderColumns(undefined, props);
  const [main] = interpretersIn(picture);
  if (!picture.children) return renderColumns({ picture, interpreter: main }, props);
  const renderChild = (interpreter: InterpreterBox) =>
    html`<li class="across">${renderBox({ picture, interpreter }, props)}</li>`;
  const eventLoop = props.shows("frames") ? renderEventLoop(picture) : nothing;
  return html`
    ${renderBox({ picture, interpreter: main }, props)}
    <ul class="across">${renderListing(picture.children, "interpreter", props, renderChild)}</ul>
    ${eventLoop === nothing ? nothing : html`<div class="column shared">${eventLoop}</div>`}
  `;
}

function renderBox(part: Part, props: PictureProps): TemplateResult {
  const { name, safe, deleted, activity } = part.interpreter;
  const title = name
    ? html`Interpreter <code>${oneLine({ text: name, cut: false }, 60)}</code>`
    : "Main interpreter";
  return html`
    <div class="interpreter across ${activity}" data-interpreter=${name}>
      <div class="interpreter-head">
        <h2>${title}</h2>
        ${safe ? html`<span class="badge">safe</span>` : nothing}
        ${deleted ? html`<span class="badge error">deleted</span>` : nothing}
        <span class="state ${activity === "running" ? "activity" : ""}">${ACTIVITIES[activity]}</span>
      </div>
      ${renderColumns(part, props)}
    </div>
  `;
}

/** The arrows of every interpreter run in line with the main one's gutter. */
function renderColumns(part: Part | undefined, props: PictureProps): TemplateResult {
  return html`
    ${props.shows("frames") ? renderFrames(part, props) : nothing}
    ${part?.interpreter.name ? nothing : html`<div class="gutter"></div>`}
    ${props.shows("namespaces") ? renderNamespaces(part, props) : nothing}
  `;
}
