import { css } from "lit";

/** The cards under the picture: this step, the trace log, a history, a value and the host API. */
export const noteStyles = css`
  .notes { display: grid; grid-template-columns: minmax(0, 1fr); grid-auto-rows: minmax(auto, max-content); gap: 10px; padding: 8px 22px 12px; overflow-y: auto; }
  .notes:not(:has(.note)) { display: none; }
  .notes:only-child { padding-top: 14px; }
  .note { display: flex; flex-direction: column; gap: 4px; padding: 8px 16px 10px; scroll-margin: 10px 0; border: 1px solid var(--border); border-radius: 9px; background: var(--surface); }
  .note:where(:not(.host):has(.note-body)) { min-height: 96px; }
  .note.history:has(li:nth-child(4)) { min-height: 150px; }
  .note.traces:has(tr:nth-child(3)) { min-height: 142px; }
  .note.traces:has(.pager) { min-height: 170px; }
  .note-body { position: relative; max-height: var(--tallest, 360px); overflow: auto; }
  /* A shade at the foot, which the text's own end covers, tells that there is more. */
  .note-body, .transcript, .hints {
    background:
      linear-gradient(var(--surface), var(--surface)) bottom / 100% 12px no-repeat local,
      linear-gradient(transparent, var(--border)) bottom / 100% 8px no-repeat;
  }
  .stage[data-sized] .note .note-body { --tallest: none; }
  .note h2 code { color: var(--text); letter-spacing: normal; text-transform: none; }
  .note [aria-current] { background: var(--change-soft); }
  .step-link { min-width: 24px; font: var(--code); }

  .explanation { border-left: 4px solid var(--change-edge); padding-left: 13px; }
  .explanation .note-body { line-height: 22px; }
  .explanation code, .history li code { padding: 1px 3px; border-radius: 4px; background: var(--raised); font-size: 13px; }
  .account { display: flex; align-items: baseline; gap: 0 8px; margin-top: 4px; }
  .account h3 { flex: none; min-width: 56px; max-width: 30%; font-size: inherit; }
  .account h3 code { font-weight: 700; }
  .account ol { min-width: 0; padding-left: 22px; }
  .account li::marker { color: var(--muted); }
  .account li:only-child { list-style: none; }
  .account ol:has(li:only-child) { padding-left: 0; }
  .computed { display: flex; align-items: baseline; gap: 8px; margin-bottom: 4px; }
  .computed mark { background: var(--change-soft); box-shadow: 0 2px var(--change-edge); color: inherit; }

  .history .note-body, .traces .note-body, .whole-value .note-body { --tallest: 200px; }
  .later { color: var(--muted); }
  .history ol { list-style: none; }
  .history li { display: flex; align-items: baseline; gap: 12px; padding: 2px 4px; border-radius: 4px; }
  .history .when { flex: none; min-width: 64px; color: var(--muted); font-size: 12px; white-space: nowrap; }
  .history li .quiet { flex: none; margin-left: auto; font-size: 12px; }

  .traces:not(:has(.filters)) { padding-bottom: 8px; }
  .filters { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px; }
  .filters .field { height: 24px; border-color: var(--rule); color: var(--muted); font-size: 12px; }
  .filters input.field { width: 110px; color: var(--text); }
  table { width: 100%; border-collapse: collapse; font: var(--code); font-size: 13px; }
  th { position: sticky; top: 0; z-index: 1; background: var(--surface); color: var(--muted); font: 500 12px/22px var(--font); text-align: left; white-space: nowrap; }
  th, td { padding: 2px 12px 2px 0; vertical-align: baseline; }
  :is(th, td):first-child { padding-left: 4px; }
  td { position: relative; }
  td:is(.variable, .callback, .position, .values, .outcome) { overflow-wrap: anywhere; }
  td:is(.variable, .position, .values) { min-width: 12ch; }
  td.callback { min-width: 20ch; }
  td.op { padding-left: calc(max(0, var(--indent) - 1) * 2ch); white-space: nowrap; }
  td.outcome, td i { font-family: var(--font); }
  tr:not(.ok) td.outcome { min-width: 18ch; }
  tbody tr { cursor: pointer; }
  tbody tr:not([aria-current]):hover { background: var(--raised); }
  td i, .nesting, tr.skipped { color: var(--muted); }
  tr.skipped .callback { text-decoration: line-through; }
  tr.error .outcome { color: var(--error); }

  .host form { display: grid; gap: 8px; max-height: none; overflow: visible; }
  .parameters { display: flex; flex-wrap: wrap; gap: 6px; }
  .parameters label { display: grid; flex: 1 1 90px; grid-template-columns: minmax(0, 1fr); color: var(--muted); font-size: 11.5px; }
  .parameters label:first-child { flex: 0 0 140px; }
  .parameters .field { color: var(--text); font-family: var(--code-font); }
  .flags { display: flex; flex-wrap: wrap; gap: 6px 14px; }
  .flags .option { font: 11.5px var(--code-font); }
  .call { display: flex; justify-content: space-between; align-items: center; gap: 10px; }
  .answer { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: 0 12px; margin: 0; font-size: 13px; }
  .answer dt, .answer i { color: var(--muted); }
  .answer dd { margin: 0; }

  @container stage (width >= 560px) {
    .answer { grid-template-columns: auto auto auto 1fr; }
    .answer dd { margin-right: 16px; }
  }
  /* A history stands beside "This step", which leaves the height for its rows and the trace log's. */
  @container stage (width >= 720px) {
    .notes:has(> .history + .explanation) { grid-template-columns: minmax(0, 8fr) minmax(0, 5fr); }
    .note { grid-column: 1 / -1; }
    .history:has(+ .explanation), .history + .explanation { grid-column: auto; padding-inline: 12px; font-size: 13px; }
    .history:has(+ .explanation) li { gap: 6px; padding-block: 1px; }
    .history:has(+ .explanation) li code, .history + .explanation code { font-size: 12px; }
    .history + .explanation .note-body { --tallest: 200px; line-height: 20px; }
    .history + .explanation .account { display: block; }
    .history + .explanation .account h3 { max-width: none; }
  }
  @media (height < 760px) {
    .notes { gap: 6px; padding-block: 6px; }
    .note { gap: 2px; padding-block: 4px 6px; }
    th, td { padding-block: 1px; }
  }
  @container stage (width < 720px) {
    .notes { padding-inline: 12px; }
    .note { padding-inline: 12px; }

    /* Seven columns do not fit, so each firing becomes a short paragraph. */
    table, tbody { display: block; font-size: 12.5px; }
    thead { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
    tbody tr { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 1ch; padding: 4px 0 4px 30px; border-top: 1px solid var(--rule); }
    tbody tr td, tr:not(.ok) td.outcome, td:is(.variable, .position, .values, .callback) { min-width: 0; padding-block: 0; padding-right: 0; }
    tbody td:first-child { margin-left: -30px; padding: 0; }
    td.callback::before { content: "calls"; }
    td.level::before { content: "in"; }
    td.position::before { content: "from"; }
    td::before { margin-right: 1ch; color: var(--muted); font-family: var(--font); }
    td.values { margin-inline: 1ch; }
  }
  @container stage (width < 560px) {
    .account { display: block; }
    .account h3 { max-width: none; }
    td.callback { flex-basis: 100%; }
  }
  @container scope (width < 720px) {
    .notes { padding-top: 12px; }
    .explanation .note-body { --tallest: none; }
  }
`;
