import { css } from "lit";

/** Colours and type. Public custom properties are read here, and for the border of the host. */
export const themeStyles = css`
  :host { color-scheme: light dark; writing-mode: horizontal-tb; }
  :host([theme="light"]) { color-scheme: light; }
  :host([theme="dark"]) { color-scheme: dark; }

  .scope {
    /* Nothing is inherited from the host page but its colours, and whether the element is seen and used. */
    all: initial;
    color-scheme: inherit;
    visibility: inherit;
    pointer-events: inherit;
    interactivity: inherit;
    print-color-adjust: inherit;
    direction: ltr;
    box-sizing: border-box;

    --background: var(--tcl-scope-background, light-dark(#f4f5f8, #12151c));
    --surface: var(--tcl-scope-surface, light-dark(#ffffff, #1a1e27));
    --text: var(--tcl-scope-text, light-dark(#1b2130, #e3e7ef));
    --muted: var(--tcl-scope-muted, light-dark(#535e74, #a3adc0));
    --border: var(--tcl-scope-border, light-dark(#dadee7, #303746));
    --accent: var(--tcl-scope-accent, light-dark(#2250c8, #8fb0ff));
    --font: var(--tcl-scope-font, Inter, system-ui, -apple-system, "Segoe UI", sans-serif);
    --code-font: var(--tcl-scope-code-font, "JetBrains Mono", ui-monospace, Menlo, Consolas, monospace);
    --code: 13.5px/20px var(--code-font);

    --faint: light-dark(#626c80, #949eb2);
    --raised: color-mix(in srgb, color-mix(in srgb, var(--muted) 70%, var(--accent)) 8%, var(--surface));
    --rule: color-mix(in srgb, var(--border) 50%, var(--surface));
    --border-strong: color-mix(in srgb, var(--muted) 40%, var(--surface));
    --accent-faint: color-mix(in srgb, var(--accent) 8%, var(--surface));
    --accent-soft: color-mix(in srgb, var(--accent) 14%, var(--surface));
    --depth: color-mix(in srgb, var(--accent) 20%, var(--surface));
    --keyword: light-dark(#7330dc, #c4a5ff);
    --variable: light-dark(#0a6c7c, #62d0dc);
    --change: light-dark(#a86e00, #eebb4d);
    --change-edge: light-dark(#dfa700, #c99a2c);
    --change-soft: light-dark(#fff3c4, #383116);
    --trace: light-dark(#a34408, #ffb27d);
    --trace-soft: light-dark(#fde7d6, #402a1b);
    --error: light-dark(#b3202c, #ffa0a0);
    --error-soft: light-dark(#fdebec, #3c2025);
    --branch: light-dark(#13703f, #74d9a2);
    --branch-soft: light-dark(#e3f5ea, #183226);

    color: var(--text);
    font: 400 14px/1.45 var(--font);
    /* A ligature would hide which characters a script has. */
    font-variant-ligatures: none;
    text-size-adjust: 100%;
  }

  *, *::before, *::after { box-sizing: border-box; font-variant-ligatures: none !important; }
  * { scrollbar-width: thin; scrollbar-color: var(--border-strong) transparent; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  :is(.card, section, .notes):focus-visible { outline-offset: -2px; }
  h2, h3, p, ol, ul, pre { margin: 0; padding: 0; }
  code, pre, kbd { font: var(--code); white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: isolate; }

  h2 {
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.06em;
    line-height: 24px;
    text-transform: uppercase;
  }
  .pane-head { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 12px; }
  .pane-head h2 { margin-right: auto; }
  .unbroken { white-space: nowrap; }
  .quiet { color: var(--muted); font-size: 13px; }

  button, input, select, textarea { margin: 0; color: inherit; font: inherit; }
  button { padding: 0; border: none; background: none; cursor: pointer; text-align: inherit; }
  .button {
    padding: 5px 12px;
    border: 1px solid var(--border);
    border-radius: 7px;
    background: var(--surface);
    text-align: center;
    white-space: nowrap;
  }
  .button:hover { border-color: var(--border-strong); background: var(--raised); }
  .button.small { padding: 3px 10px; font-size: 12.5px; }
  .button.primary { border-color: var(--accent); background: var(--accent); color: var(--surface); }
  button[aria-disabled="true"] { opacity: 0.45; cursor: default; }
  .link { color: var(--accent); }
  .link:hover { text-decoration: underline; }
  .field {
    min-width: 0;
    height: 26px;
    padding: 0 7px;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface);
    font-size: 12.5px;
  }
  ::placeholder { color: var(--faint); opacity: 1; }
  input { accent-color: var(--accent); }

  .badge {
    padding: 0 8px;
    border-radius: 9px;
    background: var(--raised);
    color: var(--muted);
    font: 11px/18px var(--font);
    white-space: nowrap;
  }
  .badge.trace { background: var(--trace-soft); color: var(--trace); }
  .badge.error { background: var(--error-soft); color: var(--error); }
  .badge.branch { background: var(--branch-soft); color: var(--branch); }
  .badge.accent { background: var(--accent); color: var(--surface); }

  .option { display: inline-flex; align-items: center; gap: 5px; font-size: 12px; white-space: nowrap; }
  label.option { color: var(--muted); cursor: pointer; }
  .close { width: 24px; height: 24px; border-radius: 6px; color: var(--muted); font-size: 18px; line-height: 1; text-align: center; }
  .close:hover, .pager button:hover { background: var(--raised); }
  .pager { display: flex; align-items: center; gap: 4px; color: var(--muted); font: 12px var(--font); }
  .pager button { width: 24px; height: 24px; border-radius: 6px; color: var(--accent); font-size: 16px; text-align: center; }
  .pager input { width: 8.5ch; height: 22px; padding: 0 4px; color: var(--text); font-size: 12px; appearance: textfield; }
  .pager input::-webkit-inner-spin-button { display: none; }
  .pager span { white-space: nowrap; }

  /* A high-contrast theme drops backgrounds, which carry most of the marks. */
  @media (forced-colors: active) {
    .current-line, .row.changed, .row[data-lit], .note [aria-current] { outline: 2px solid Highlight; outline-offset: -2px; }
    .scrubber, .sign, .divider, .chooser::before { forced-color-adjust: none; }
  }

  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;
