import { css } from "lit";

/** The Project panel, and the card of the files that the script wrote. */
export const projectStyles = css`
  .project-toggle { min-height: 24px; }
  .project-toggle:not(:hover, [aria-expanded="true"]) { color: var(--muted); }
  .project-toggle[aria-expanded="true"] { text-decoration: underline; text-underline-offset: 3px; }
  .settings { display: grid; grid-template-columns: auto minmax(0, 1fr); align-items: start; gap: 6px 14px; }
  .settings > :nth-child(odd) { color: var(--muted); font-size: 12.5px; line-height: 26px; }
  .settings > div { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px; }
  .settings .option { justify-self: start; min-height: 26px; white-space: normal; }
  .settings .quiet { line-height: 26px; }
  .settings .field { font-family: var(--code-font); }
  .settings .field::placeholder { font-family: var(--font); }
  .settings textarea.field { height: auto; padding-block: 3px; line-height: 18px; resize: vertical; }
  .settings > .entry-row, .variable-row { display: flex; align-items: center; gap: 6px; }
  .entry-row .option { flex: none; margin-left: 6px; }
  .entry-row select, .written select { text-overflow: ellipsis; }
  .env-name { flex: 2 1 0; }
  .env-value { flex: 3 1 0; }
  .variable-row .close { flex: none; }

  .note.written { min-height: 0; }
  .note.written:has(pre) { min-height: 96px; }
  .written .pane-head h2 { margin-right: 0; }
  .written .pane-head .close { margin-left: auto; }
  .written-name { max-width: 100%; min-height: 24px; overflow: hidden; font: 12.5px/24px var(--code-font); white-space: pre; text-overflow: ellipsis; }
  .written-name[aria-pressed="true"] { color: var(--text); text-decoration: underline; text-underline-offset: 4px; }
  .written select { flex: 1 1 120px; max-width: 320px; }
  .written .note-body { --tallest: 160px; }
  .written .quiet { overflow-wrap: anywhere; }

  @container stage (width < 480px) {
    .settings { grid-template-columns: minmax(0, 1fr); gap: 0; }
    .settings > :nth-child(even) { margin-bottom: 6px; }
  }
`;
