import { css } from "lit";

/** On a touch screen or in a window as narrow as a phone's, each control is big enough for a finger. */
export const touchStyles = css`
  @media (pointer: coarse), (width < 500px) {
    .scope { --finger: 44px; }
    .console { --least: 220px; }
    :is(.button, .field, .option, .close, .command, .pager button, .key-list button, .fold .link, .transcript summary, .controls .badge),
    .console .pane-head .link, .hint-actions > .link, .dialect > .link, .history li { min-height: var(--finger); }
    .tab, .drawer li, .file-row > .link, .project-toggle, .settings .option, .written-name { min-height: var(--finger); }
    .button, .close, button.option, .history .step-link { min-width: var(--finger); }
    .buttons .button, .buttons .button:last-child { min-width: min(var(--finger), 12%); }
    .pager button { min-width: 32px; }
    .keys summary { display: grid; place-content: center; }
    .hint-actions > .link { line-height: var(--finger); }
    .command, .key-list button, .history li { align-items: center; }
    .chooser { align-self: center; }
    .script .pane-head, .console { padding-top: 0; }

    /* These take taps from the room around them, so that the text keeps its spacing. */
    .chooser select { inset: -10px 0; height: var(--finger); }
    .toggle { margin-block: -14px; padding-block: 14px; }
    .history .step-link { margin-block: -12px; padding-block: 12px; }
    tbody tr { height: var(--finger); }
    @container stage (width < 720px) { tbody tr { height: auto; min-height: var(--finger); } }
  }
`;
