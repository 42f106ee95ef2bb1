import { css } from "lit";
import { arrowStyles } from "../arrows/styles.js";
import { editorStyles } from "../editor/styles.js";
import { consoleStyles } from "../panes/console/styles.js";
import { controlsStyles } from "../panes/controls/styles.js";
import { fileStyles } from "../panes/files/styles.js";
import { hintStyles } from "../panes/hints/styles.js";
import { noteStyles } from "../panes/note-styles.js";
import { pictureStyles } from "../panes/picture/styles.js";
import { projectStyles } from "../panes/project/styles.js";
import { dividerStyles } from "./divider.js";
import { themeStyles } from "./theme.js";
import { touchStyles } from "./touch-styles.js";

/**
 * With a height of its own the element fills it and its panes scroll; without one it grows with
 * its content. When it is narrow the panes stack, and scroll as one.
 */
const layoutStyles = css`
  :host { display: block; container: scope / inline-size; width: 100%; box-sizing: border-box; border: 1px solid var(--tcl-scope-border, light-dark(#dadee7, #303746)); }
  :host([hidden]) { display: none; }
  .scope { position: relative; isolation: isolate; display: flex; flex-direction: column; height: 100%; background: var(--surface); outline: none; }
  /* A basis of 0% spares measuring the content at each key, and is ignored with no height to share. */
  .panes { display: flex; flex: 1 1 0%; min-height: 0; }
  .side, .script { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
  .side { flex: 3 1 0; }
  .script { flex: 1 1 0%; min-height: 120px; }
  .script .pane-head { padding: 10px 20px 6px; }
  @media (height < 760px) { .script .pane-head { padding-block: 6px 2px; } }
  /* Rows like these share a height that is too small evenly, and neither takes more than it needs. */
  .stage { display: grid; grid-template: minmax(0, auto) / minmax(0, 1fr); grid-auto-rows: minmax(0, max-content); flex: 5 1 0; min-width: 0; container: stage / inline-size; background: var(--background); }
  .stale > :not(.console) { opacity: 0.45; }
  .stage > .divider { height: 1px; }
  .stage > .divider:not(:hover, :focus-visible, .overflowing + *) { background: none; }

  /* Frames and namespaces are stacked by now, and need no more room than the script. */
  @container scope (width < 900px) { .side { flex-grow: 5; } }
  @container scope (width >= 720px) {
    .panes[data-sized]:has(> .divider) > .stage { flex: 0 0 min(var(--size), 100% - 220px); }
    /* A script of some length keeps some lines. The output gives way first, and then the hints. */
    .script:where(:has(+ .hints):has(.cm-line:nth-child(5))) { min-height: clamp(120px, 30%, 240px); }
    .hints { flex-shrink: 1; min-height: min(64px, 12%); }
    .console { flex-shrink: 1000; }
    .console:not(:only-child) { min-height: min(var(--least), 55%); }
    .side[data-sized] > .script { min-height: 120px; }
    .side[data-sized] > .console { flex: 0 1 var(--size); min-height: 72px; }
    /* A history was asked for, so the notes get a start on the picture. */
    .stage:not([data-sized]):has(> .divider + .notes > .history) { grid-template-rows: minmax(0, auto) 1px minmax(min(160px, 30%), max-content); }
    .stage[data-sized]:has(> .divider) { grid-template-rows: minmax(72px, 1fr) 1px minmax(0, var(--size)); }
  }

  .status:has(p), .offer, .alert { display: flex; align-items: center; gap: 10px; padding: 6px 20px; font-size: 13px; }
  :is(.status, .offer, .alert) p { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .status { color: var(--muted); }
  .status:has(.limit), .alert { background: var(--error-soft); color: var(--error); }
  .offer { background: var(--accent-faint); }
  .alert .button { color: var(--text); }

  @container scope (width < 720px) {
    .scope { --code: 12.5px/20px var(--code-font); }
    .editor .cm-editor .cm-gutters .cm-gutterElement { min-width: 32px; padding: 0 2px 0 8px; }
    .panes { position: relative; flex-direction: column; overflow-y: auto; container: stage / inline-size; background: var(--background); }
    .side, .stage { display: contents; container: none; }
    .divider { display: none; }
    :is(.side, .stage) > * { flex: none; }
    .side > *, .console { background-color: var(--surface); }
    .script { border-bottom: 1px solid var(--border); }
    .editor { flex: none; }
    .side:has(~ .stage > .viewport) .editor { max-height: max(140px, 23vh); }
    /* The console is moved in the DOM too, but only once the new width has been measured. */
    .console, .notes { order: 1; }
    .script .pane-head, .status:has(p), .offer, .alert { padding-inline: 12px; }
  }
`;

export const styles = [
  themeStyles,
  editorStyles,
  consoleStyles,
  pictureStyles,
  arrowStyles,
  noteStyles,
  fileStyles,
  projectStyles,
  hintStyles,
  controlsStyles,
  dividerStyles,
  layoutStyles,
  touchStyles,
];
