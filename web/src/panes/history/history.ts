import { html, nothing } from "lit";
import type { History, HistoryEntry } from "../../generated/data.js";
import { PAGE_SIZE } from "../../scenes/scene.js";
import { authorName, describeHistoryEntry, placeName } from "../../wording/index.js";
import {
  count,
  counted,
  renderClose,
  renderPager,
  renderSentence,
  renderStepLink,
} from "../parts.js";
import type { Props } from "../props.js";

type HistoryProps = Props<
  "scene" | "outlook" | "shows" | "look" | "jump" | "showLine" | "keepFocus"
>;

/** Each creation, link, write and unset of the chosen variable, over the whole run. */
export function renderHistory(props: HistoryProps): unknown {
  const scene = props.scene();
  const chosen = props.outlook().history;
  if (scene?.history) return renderEntries(scene.history, scene.moment.number, props);
  if (!scene || !chosen || scene.searched === null) return nothing;
  const { steps } = scene.summary;
  const body = html`
    <p class="quiet">Searching the run… ${count(scene.searched)} of ${counted(steps, "step")}</p>
    <progress aria-label="Steps searched" max=${steps} value=${scene.searched}></progress>
  `;
  return renderNote(html`<code>${chosen.name}</code>`, nothing, body, props);
}

function renderEntries({ variable, entries }: History, now: number, props: HistoryProps): unknown {
  const renderEntry = (entry: HistoryEntry) => html`
    <li class=${entry.step > now ? "later" : ""} aria-current=${entry.step === now ? "step" : nothing}>
      <span class="when">step ${renderStepLink(entry.step, props)}</span>
      <span>${renderSentence(describeHistoryEntry(entry), props)}</span>
      <span class="quiet">${authorName(entry.author)}</span>
    </li>
  `;
  const turn = (historyFrom: number) => props.look({ historyFrom });
  const pager = renderPager({ noun: "entries", ...entries, size: PAGE_SIZE, turn });
  const body = html`
    <ol>${entries.items.map(renderEntry)}</ol>
    ${entries.total === 0 ? html`<p class="quiet">This run never changes it.</p>` : nothing}
  `;
  const child = variable.interpreter ? html` in <code>${variable.interpreter}</code>` : nothing;
  return renderNote(html`<code>${placeName(variable)}</code>${child}`, pager, body, props);
}

function renderNote(name: unknown, pager: unknown, body: unknown, props: HistoryProps): unknown {
  return html`
    <section class="note history" aria-label="History" part="history">
      <div class="pane-head">
        <h2>History of ${name}</h2>
        ${pager}
        ${renderClose("Close the history", props, () => props.look({ history: null }))}
      </div>
      <div class="note-body" tabindex="0">${body}</div>
    </section>
  `;
}
