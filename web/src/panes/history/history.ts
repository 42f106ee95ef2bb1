import { html, nothing } from "lit";
import type { Workbench } from "../../element/workbench.js";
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

/** Each creation, link, write and unset of the chosen variable, over the whole run. */
export function renderHistory(bench: Workbench): unknown {
  const { explorer } = bench;
  const { scene } = explorer;
  const chosen = explorer.outlook.history;
  if (scene?.history) return renderEntries(scene.history, scene.moment.number, bench);
  if (!scene || !chosen || scene.searched === null) return nothing;
  const { steps } = scene.summary;
  const body = html`
    <p class="quiet">Searching the run… ${count(scene.searched)} of ${counted(steps, "step")}</p>
    <progress aria-label="Steps searched" max=${steps} value=${scene.searched}></progress>
  `;
  return renderNote(chosen.name, nothing, body, bench);
}

function renderEntries({ variable, entries }: History, now: number, bench: Workbench): unknown {
  const renderEntry = (entry: HistoryEntry) => html`
    <li class=${entry.step > now ? "later" : ""} aria-current=${entry.step === now ? "step" : nothing}>
      <span class="when">step ${renderStepLink(entry.step, bench)}</span>
      <span>${renderSentence(describeHistoryEntry(entry), bench)}</span>
      <span class="quiet">${authorName(entry.author)}</span>
    </li>
  `;
  const turn = (historyFrom: number) => bench.explorer.look({ historyFrom });
  const pager = renderPager({ noun: "entries", ...entries, size: PAGE_SIZE, turn });
  const body = html`
    <ol>${entries.items.map(renderEntry)}</ol>
    ${entries.total === 0 ? html`<p class="quiet">This run never changes it.</p>` : nothing}
  `;
  return renderNote(placeName(variable), pager, body, bench);
}

function renderNote(name: string, pager: unknown, body: unknown, bench: Workbench): unknown {
  return html`
    <section class="note history" aria-label="History" part="history">
      <div class="pane-head">
        <h2>History of <code>${name}</code></h2>
        ${pager}
        ${renderClose("Close the history", bench, () => bench.explorer.look({ history: null }))}
      </div>
      <div class="note-body" tabindex="0">${body}</div>
    </section>
  `;
}
