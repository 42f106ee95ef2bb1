import { css } from "lit";

export const consoleStyles = css`
  /* The least height leaves three lines of output. With less room the top is cut off, never the input. */
  .console { --least: 200px; display: flex; flex: 0 0 auto; flex-direction: column; justify-content: end; gap: 6px; min-height: 0; padding: 10px 20px 4px; overflow: clip; }
  .console > * { flex: none; }
  .console:only-child { flex: 1 1 auto; }
  .console > .transcript { flex: 1 1 auto; }
  .transcript { position: relative; height: clamp(max(60px, 8vh), var(--lines) * 20px, 22vh); margin: 0 -8px; overflow-y: auto; }
  .transcript > :is(p, details) { padding: 0 8px; }
  .transcript .pager { position: sticky; top: 0; background: var(--surface); }
  .transcript summary { color: var(--muted); font-size: 12px; line-height: 24px; cursor: pointer; }
  .line { display: block; width: 100%; min-height: 20px; padding: 0 8px; border-radius: 4px; font: var(--code); white-space: pre-wrap; overflow-wrap: anywhere; user-select: text; outline-offset: -2px; }
  button.line:hover { background: var(--raised); }
  .line i { font-family: var(--font); }
  .prompt { color: var(--accent); font: var(--code); }
  .result, .later, .later .prompt { color: var(--muted); }
  .line.later { font-style: italic; }
  .line.typed { color: var(--accent); }
  .line.typed::before { content: "› " / ""; }
  .stderr, .failed { color: var(--error); }

  .actions { display: flex; flex-wrap: wrap; align-items: center; gap: 4px; }
  .console .pane-head .link { min-height: 24px; }
  .host-toggle[aria-expanded="true"] { text-decoration: underline; text-underline-offset: 3px; }
  .command { display: flex; gap: 1ch; padding: 7px 10px; border: 1px solid var(--border-strong); border-radius: 7px; cursor: text; }
  .command:focus-within { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
  .command.asking { border-color: var(--accent); background: var(--accent-faint); }
  .chooser { position: relative; display: flex; align-items: center; align-self: start; gap: 6px; max-width: 50%; border-radius: 4px; }
  .chooser:has(select) { margin: -2px 0 -2px -5px; padding: 2px 6px; background: var(--accent-faint); }
  .chooser:has(select)::before { content: ""; flex: none; width: 8px; height: 5px; background: var(--accent); clip-path: polygon(0 0, 100% 0, 50% 100%); }
  .chooser:has(:focus-visible) { outline: 2px solid var(--accent); }
  .chooser select { position: absolute; inset: 0; width: 100%; background: var(--surface); opacity: 0; cursor: pointer; }
  .command .prompt { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .command textarea { flex: 1; min-width: 0; max-height: 120px; padding: 0; border: none; outline: none; background: none; font: var(--code); resize: none; field-sizing: content; }
  .command textarea::placeholder { font: 13px/20px var(--font); white-space: nowrap; }
  .command textarea:placeholder-shown { overflow: hidden; }
  .outlook { height: 20px; margin-top: -3px; overflow: hidden; color: var(--muted); font-size: 12px; line-height: 20px; white-space: nowrap; text-overflow: ellipsis; }
  .outlook code { font-size: 12px; white-space: pre; }
  .previewed { margin-right: 4px; padding: 0 6px; border: 1px dashed var(--branch); border-radius: 5px; color: var(--branch); }

  @media (height < 760px) {
    .console { --least: 172px; gap: 3px; padding-block: 4px 2px; }
    .command { padding-block: 4px; }
  }
  @container scope (width < 720px) {
    .console { padding: 6px 12px 4px; border-block: 1px solid var(--border); }
    .transcript { height: auto; max-height: 120px; }
  }
`;
