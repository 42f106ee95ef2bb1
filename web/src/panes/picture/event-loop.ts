import { html, nothing, type TemplateResult } from "lit";
import type { Picture, Timer } from "../../generated/data.js";
import { count, counted, oneLine } from "../parts.js";

/** What `vwait` is waiting for, the timer that is running, and those still to come. */
export function renderEventLoop({ timers, timerCount, event, awaited }: Picture): unknown {
  if (timerCount === 0 && !event && awaited.length === 0) return nothing;
  const more = timerCount - timers.length;
  return html`
    <div class="timers">
      <h3>Event loop <span>its scripts run at level #0</span></h3>
      <div class="card">
        <ul class="rows">
          ${awaited.map((name) => renderRow("wait", "vwait", name, "waiting for a write"))}
          ${event ? renderRow("event", event.id, event.script, `running${where(event)}`) : nothing}
          ${timers.map((timer) => renderRow("timer", timer.id, timer.script, due(timer) + where(timer)))}
          ${more > 0 ? html`<li class="fold">… and ${counted(more, "later timer")}</li>` : nothing}
        </ul>
      </div>
    </div>
  `;
}

function renderRow(kind: string, name: string, text: string, badge: string): TemplateResult {
  return html`
    <li class="row ${kind}">
      <span class="name">${name}</span>
      <span class="content">
        <span class="value">${oneLine({ text: text.trim(), cut: false }, 120)}</span>
        <span class="badges"><span class="badge ${kind === "event" ? "accent" : ""}">${badge}</span></span>
      </span>
    </li>
  `;
}

function where({ interpreter }: Timer): string {
  return interpreter ? `, in ${oneLine({ text: interpreter, cut: false }, 24)}` : "";
}

function due({ dueIn }: Timer): string {
  if (dueIn === undefined) return "when idle";
  return dueIn > 0 ? `in ${count(dueIn)} ms` : "due now";
}
