import { css } from "lit";

export const pictureStyles = css`
  .viewport { position: relative; min-height: 72px; overflow: hidden auto; outline-offset: -2px; }
  .picture {
    --air: 4px;
    --edge: 12px;
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr) 40px;
    gap: 8px 0;
    padding: 10px 4px 14px var(--edge);
    background: var(--background);
  }
  .column { grid-column: 1; align-self: start; display: grid; grid-template-columns: minmax(0, 1fr); gap: calc(2 * var(--air)); }
  .gutter { grid-area: 1 / 2; }
  @container stage (width >= 720px) { .picture { --edge: 22px; } }
  @container stage (width >= 560px) {
    .picture.both { grid-template-columns: minmax(0, 1fr) clamp(60px, 21% - 56px, 150px) minmax(0, 1fr); padding-right: var(--edge); }
    .both .column { position: sticky; top: min(10px, var(--spare, 0px) - 14px); }
    .both .namespaces { grid-area: 1 / 3; }
  }

  /* An interpreter's box spans the columns, and its own columns line up with those of the others. */
  .across { grid-column: 1 / -1; display: grid; grid-template-columns: subgrid; row-gap: 8px; list-style: none; }
  .across > .fold, .interpreter-head { grid-column: 1 / -1; }
  .interpreter { margin-inline: -7px -1px; padding: 6px 0 8px 6px; border: 1px solid var(--border-strong); border-radius: 12px; }
  .interpreter.running { border-color: var(--accent); }
  .interpreter .gutter { grid-row: 2; }
  .interpreter-head { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 8px; padding: 0 12px 0 6px; }
  .interpreter-head h2 code { color: var(--text); letter-spacing: 0; text-transform: none; overflow-wrap: anywhere; }
  .interpreter-head .badge:not(.error) { background: var(--surface); }
  .interpreter-head .state { font-size: 11.5px; }
  .interpreter-head .state:not(.activity) { color: var(--muted); }
  .waits { font-weight: 600; }
  @container stage (width >= 560px) {
    .both .interpreter { margin-right: -7px; padding-right: 6px; }
    .both .interpreter .namespaces { grid-row: 2; }
  }

  .picture.still { position: fixed; inset: 0 auto auto 0; height: auto; margin: 0; overflow: visible; border: none; color: inherit; }
  .still.both .column { position: static; }

  .cards { display: grid; grid-template-columns: minmax(0, 1fr); gap: calc(var(--air) + 6px); list-style: none; }
  .card { overflow: clip; border: 1px solid var(--border); border-radius: 9px; background: var(--surface); }
  .card-head { display: flow-root; line-height: 20px; padding: calc(var(--air) + 3px) 12px; background: var(--raised); }
  .card-head .level { margin-right: 4px; }
  /* Remarks and badges float, so that they share the last line of a long text if they fit. */
  .remarks { float: right; display: flex; flex-wrap: wrap; justify-content: end; align-items: baseline; gap: 0 8px; margin: 1px 0 -1px 8px; color: var(--muted); font-size: 11.5px; overflow-wrap: anywhere; }
  .remarks code { color: var(--text); font-size: 12px; }
  .activity { color: var(--accent); font-weight: 600; }
  .toggle:hover { color: var(--accent); text-decoration: underline; }
  .frame.running { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
  .frame.running .card-head { background: var(--accent-soft); }
  .frame.moved-to { border-color: var(--accent); border-style: dashed; }
  /* The steps get smaller in a deep tree, so that every level has its own and the cards keep their room. */
  .namespace { margin-left: calc(var(--indent) * min(16px, 36% / var(--deepest))); }
  .namespace .title { font-weight: 700; }

  .column h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 8px; margin: 8px 0 6px; color: var(--muted); font-size: 12px; font-weight: 600; }
  .column h3 code { color: var(--text); }
  .column h3 span { margin-left: auto; font-size: 11.5px; font-weight: 400; }
  .coroutine .card, .timers .card { border-color: var(--border-strong); border-style: dashed; }

  .rows { display: grid; grid-template-columns: fit-content(60%) minmax(0, 1fr); list-style: none; }
  .rows > li { grid-column: 1 / -1; }
  .rows > li + li { border-top: 1px solid var(--rule); }
  .row { position: relative; display: grid; grid-template-columns: subgrid; align-items: start; padding: var(--air) 12px; font: var(--code); }
  .name { min-width: 6ch; padding-right: 2ch; box-sizing: content-box; white-space: pre-wrap; overflow-wrap: anywhere; }
  .element .name { padding-left: 2ch; }
  .picture:not(.still) button.name:is(:hover, [aria-pressed="true"]) { color: var(--accent); text-decoration: underline; text-underline-offset: 3px; }
  /* The whole height of the row can be clicked. */
  button.name { margin-block: calc(-1 * var(--air)); padding-block: var(--air); outline-offset: -2px; }
  .content { display: flow-root; }
  .value { min-width: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
  .value i, .value .link, .where { font: 13px var(--font); }
  .value i { color: var(--muted); font-style: italic; }
  /* Two right-to-left values would otherwise change places around the arrow between them. */
  .row del, .now { unicode-bidi: isolate; }
  .where, .row del { color: var(--muted); }
  .spaced { border-radius: 3px; background: var(--accent-soft); }
  .target .now { color: var(--accent); }
  .broken .target .now { color: var(--error); text-decoration: line-through; }
  .badges { float: right; display: flex; flex-wrap: wrap; justify-content: end; gap: 2px 4px; margin-block: 1px; }
  .badges:has(.badge) { margin-left: 6px; }
  .badges .badge { white-space: normal; }
  .row.changed { background: var(--change-soft); }
  .row.changed .now { font-weight: 700; }
  .row[data-lit]:not(.changed) { background: var(--accent-soft); }
  .row[data-lit] { box-shadow: inset 3px 0 var(--accent); }
  .preview .row.changed { border-radius: 6px; outline: 1.5px dashed var(--branch); outline-offset: -3px; background: none; }

  .fold { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: center; gap: 0 8px; padding: 4px 12px; color: var(--muted); font-size: 12.5px; }
  .fold:has(.pager) { position: sticky; top: 0; z-index: 1; background: var(--surface); box-shadow: 0 1px var(--rule); }
  .fold .link { min-height: 20px; }

  /* Where the window is low or the element narrow, more of the picture matters more than air. */
  @media (height < 760px) { .picture { --air: 2px; } }
  @container scope (width < 720px) { .picture { --air: 2px; } }
`;
