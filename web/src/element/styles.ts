import { css } from "lit";
import { arrowStyles } from "../arrows/styles.js";
import { editorStyles } from "../editor/styles.js";
import { consoleStyles } from "../panes/console/styles.js";
import { controlsStyles } from "../panes/controls/styles.js";
import { noteStyles } from "../panes/note-styles.js";
import { pictureStyles } from "../panes/picture/styles.js";
import { themeStyles } from "./theme.js";

/**
 * With a height of its own the element fills it and its panes scroll; without one it grows with
 * its content. When it is narrow the panes stack, and scroll as one.
 */
const layoutStyles = css`
  :host { display: block; container: scope / inline-size; width: 100%; box-sizing: border-box; }
  :host([hidden]) { display: none; }
  .scope { position: relative; isolation: isolate; display: flex; flex-direction: column; height: 100%; background: var(--surface); outline: none; }
  .panes { display: flex; flex: 1 1 auto; min-height: 0; }
  .side, .stage, .script { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
  .side { flex: 3 1 0; }
  .side:has(+ .stage:not([hidden])) { border-right: 1px solid var(--border); }
  .stage { flex: 5 1 0; container: stage / inline-size; background: var(--background); }

  .script { flex: 1 1 auto; min-height: 120px; }
  .script .pane-head { padding: 10px 20px 6px; }

  .status:has(p), .offer, .alert { display: flex; align-items: center; gap: 10px; padding: 6px 20px; font-size: 13px; }
  :is(.status, .offer, .alert) p { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .status { color: var(--muted); }
  .status:has(.limit), .alert { background: var(--error-soft); color: var(--error); }
  .offer { background: var(--accent-faint); }
  .alert .button { color: var(--text); }

  @container scope (width < 720px) {
    .scope { --code: 12.5px/20px var(--code-font); }
    .editor .cm-editor .cm-gutters .cm-gutterElement { min-width: 32px; padding: 0 2px 0 8px; }
    .panes { position: relative; flex-direction: column; overflow-y: auto; }
    .side { display: contents; }
    .script, .stage, .console { flex: none; }
    .script { max-height: 40vh; border-bottom: 1px solid var(--border); }
    .script .pane-head, .status:has(p), .offer, .alert { padding-inline: 12px; }
    .stage { flex-grow: 1; }
  }
`;

export const styles = [
  themeStyles,
  editorStyles,
  consoleStyles,
  pictureStyles,
  arrowStyles,
  noteStyles,
  controlsStyles,
  layoutStyles,
];
