import { css } from "lit";

export const fileStyles = css`
  .files { display: flex; flex: 0 1 auto; flex-direction: column; min-height: 0; margin-bottom: 6px; }
  .file-row { display: flex; flex: none; align-items: center; gap: 4px; padding: 0 14px 0 12px; box-shadow: inset 0 -1px var(--border); }
  .file-row > :not(.tabs) { flex: none; }
  .file-row > .link { min-height: 24px; padding: 0 4px; }
  .file-row > [aria-expanded="true"] { border-radius: 6px; background: var(--raised); }
  .tabs { position: relative; display: flex; flex: 1; min-width: 0; overflow-x: auto; scrollbar-width: none; }
  .tab { position: relative; display: flex; flex: none; align-items: center; max-width: min(220px, 100%); min-height: 30px; padding: 0 8px; color: var(--muted); font-size: 12.5px; outline-offset: -2px; }
  .tab.long:not([aria-selected="true"]) { flex-shrink: 1; min-width: 112px; }
  .tab:hover { color: var(--text); }
  .tab[aria-selected="true"] { box-shadow: inset 0 -2px var(--accent); color: var(--text); }
  .tab.entry::before { content: ""; flex: none; width: 6px; height: 8px; margin-right: 5px; background: currentColor; clip-path: polygon(0 0, 100% 50%, 0 100%); }
  .tab.running:not([aria-selected="true"]) { border-radius: 6px 6px 0 0; background: var(--change-soft); box-shadow: inset 0 -1px var(--border); }
  .folder, .stem, .ending { overflow: hidden; white-space: pre; text-overflow: ellipsis; unicode-bidi: isolate; }
  .ending { flex: none; }
  .folder { flex: 0 100000 auto; min-width: 1em; color: var(--muted); }

  .drawer { display: flex; flex-direction: column; gap: 4px; min-height: 0; padding: 8px 20px; border-bottom: 1px solid var(--border); }
  .drawer > :not(ul) { flex: none; }
  .drawer p:empty { position: absolute; }
  .drawer-row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
  .drawer-row .field { flex: 1 1 140px; }
  .drawer ul { position: relative; max-height: 182px; overflow-y: auto; list-style: none; }
  .drawer li { display: flex; align-items: center; min-height: 26px; padding: 0 7px; border-radius: 5px; font-size: 12.5px; cursor: pointer; }
  .drawer li:hover { background: var(--raised); }
  .drawer li[aria-selected="true"] { background: var(--accent-soft); }
  .problem { color: var(--error); font-size: 12.5px; overflow-wrap: anywhere; }
  :is(.status, .offer) code { font-size: 12.5px; }

  /* The tabs and their drawer leave the editor some lines. */
  .side > .script:has(> .files) { min-height: clamp(150px, 34%, 270px); }
  .side > .script:has(> .files #file-list) { min-height: clamp(150px, 50%, 340px); }

  .no-text { display: none; padding: 10px 20px; }
  .textless > .no-text { display: block; }
  .editor.textless > .cm-editor { display: none !important; }

  @container scope (width < 720px) {
    .file-row { padding-inline: 4px; }
    .drawer, .no-text { padding-inline: 12px; }
  }
  @media (forced-colors: active) {
    .tab[aria-selected="true"], .drawer li[aria-selected="true"] { outline: 2px solid Highlight; outline-offset: -2px; }
    .tab.entry::before { background: ButtonText; forced-color-adjust: none; }
  }
`;
