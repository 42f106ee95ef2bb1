import { css } from "lit";

/** The selectors start with `.editor .cm-editor` to outweigh CodeMirror's base theme. */
export const editorStyles = css`
  .editor { display: flex; flex: 1 1 0%; min-height: 0; max-height: max(480px, 100vh); }
  .editor .cm-editor { flex: 1; min-width: 0; outline: none; }
  .editor .cm-editor .cm-scroller { font: var(--code); line-height: 1.6; }
  .editor .cm-editor .cm-content { padding: 0 0 12px; caret-color: var(--text); outline: none; }
  .editor .cm-editor .cm-line { padding: 0 12px 0 calc(8px + var(--hang, 0px)); text-indent: calc(-1 * var(--hang, 0px)); }
  .cm-line * { text-indent: 0; }
  .editor .cm-editor .cm-placeholder { color: var(--muted); }
  .editor .cm-editor .cm-gutters { background: none; border: none; color: var(--faint); }
  .editor .cm-editor .cm-gutters .cm-gutterElement { min-width: 44px; padding: 0 6px 0 12px; }
  .editor .cm-editor.cm-focused .cm-matchingBracket { background: var(--accent-soft); outline: 1px solid var(--border-strong); }
  .editor .cm-editor.cm-focused .cm-nonmatchingBracket { background: none; }
  .script:has(.cm-focused) h2 { color: var(--accent); }

  .tcl-command { color: var(--keyword); }
  .tcl-variable { color: var(--variable); }
  .tcl-comment { color: var(--muted); font-style: italic; }

  /* The shadow carries a line's colour under its number. */
  .caller-line, .waiting-line, .branch-line, .current-line, .error-line { background: var(--line); box-shadow: -90px 0 var(--line); }
  .caller-line { --line: var(--accent-faint); }
  .waiting-line { --line: var(--accent-soft); }
  .branch-line { --line: var(--branch-soft); }
  .current-line { --line: var(--change-soft); }
  .error-line { --line: var(--error-soft); }
  .caller-command { box-shadow: 0 1px var(--border-strong); }
  .current-command { box-shadow: 0 2px var(--change-edge); }
  .error-command { text-decoration: underline wavy var(--error) 1px; text-underline-offset: 4px; text-decoration-skip-ink: none; }
  .error-line .current-command { box-shadow: none; }
  .cm-line::after { display: inline-block; margin-left: 2ch; text-indent: 0; }
  [data-branch]::after { content: attr(data-branch); color: var(--branch); font: 12px/1.45 var(--font); }
  [data-waiting]::after { content: attr(data-waiting); color: var(--accent); font: 12px/1.45 var(--font); }
  [data-error]::after { content: attr(data-error); color: var(--error); font: 13px/1.45 var(--font); }
  [data-current]::after { content: "⇒ " attr(data-current); color: var(--muted); font: inherit; font-style: italic; }
  .cm-line:has(> br:only-child)::after { content: none; }

  /* Most errors on the line being typed are gone at the next key. */
  .typing .error-line { --line: var(--raised); }
  .typing .error-command { text-decoration: none; }
  .typing [data-error]::after { color: var(--muted); }
`;
