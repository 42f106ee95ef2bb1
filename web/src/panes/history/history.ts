import { html, nothing } from "lit";
import { PAGE_SIZE } from "../../element/scene.js";
import type { Workbench } from "../../element/workbench.js";
import type { HistoryEntry } from "../../generated/data.js";
import { describeHistoryEntry, placeName } from "../../wording/index.js";
import { renderClose, renderPager, renderSentence, renderStepLink } from "../parts.js";

/** Each creation, link, write and unset of the chosen variable, over the whole run. */
export function renderHistory(bench: Workbench): unknown {
  const { explorer } = bench;
  const { scene } = explorer;
  if (!scene?.history) return nothing;
  const { variable, entries } = scene.history;
  const now = scene.moment.number;
  const renderEntry = (entry: HistoryEntry) => html`
    <li class=${entry.step > now ? "later" : ""} aria-current=${entry.step === now ? "step" : nothing}>
      <span class="when">step ${renderStepLink(entry.step, bench)}</span>
      <span>${renderSentence(describeHistoryEntry(entry), bench)}</span>
      <span class="quiet">${entry.line === null ? nothing : `line ${entry.line}`}</span>
    </li>
  `;
  return html`
    <section class="note history" aria-label="History" part="history">
      <div class="pane-head">
        <h2>History of <code>${placeName(variable)}</code></h2>
        ${renderPager({
          noun: "entries",
          ...entries,
          size: PAGE_SIZE,
          turn: (historyFrom) => explorer.look({ historyFrom }),
        })}
        ${renderClose("Close the history", bench, () => explorer.look({ history: null }))}
      </div>
      <div class="note-body" tabindex="0">
        <ol>${entries.items.map(renderEntry)}</ol>
        ${entries.total === 0 ? html`<p class="quiet">This run never changes it.</p>` : nothing}
      </div>
    </section>
  `;
}
