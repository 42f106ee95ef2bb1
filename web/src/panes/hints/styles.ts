import { css } from "lit";

export const hintStyles = css`
  .hints { flex: 0 0 auto; max-height: 340px; padding: 4px 20px 10px; overflow-y: auto; border-top: 1px solid var(--border); font-size: 13px; line-height: 20px; outline-offset: -2px; }
  .hints ul { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; list-style: none; }
  .hints > .quiet { margin-top: 8px; font-size: 12px; }
  .hints code { padding: 1px 3px; border-radius: 4px; background: var(--raised); font-size: 12px; }
  .hint { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding-left: 10px; border-left: 3px solid var(--trace); }
  .hint.difference { border-color: var(--keyword); }
  .hint.skipping { border-color: var(--border-strong); }
  .hint.fixed { border-color: var(--branch); }
  .hints[aria-busy="true"] .hint:not(.fixed) { border-color: var(--border); color: var(--muted); }
  .hint-line { margin-right: 2px; font-weight: 600; }
  .hints .hint-actions { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px; }
  .hint-actions:not(:has(*)) { display: none; }
  .hint-actions > .link { min-height: 24px; line-height: 24px; text-decoration: none; }
  .hint-actions > .link:hover { text-decoration: underline; }
  .hints .fix { max-width: 100%; border-color: var(--accent); white-space: normal; text-align: left; }
  .hints .fix code { padding: 0; background: none; }

  .dialects { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 6px; }
  .dialect { display: flex; flex-wrap: wrap; align-items: baseline; align-content: start; gap: 0 8px; padding: 2px 8px 3px; border: 1px solid var(--border); border-radius: 7px; }
  .dialect[aria-current="true"] { border-color: var(--border-strong); background: var(--accent-faint); }
  .dialect > .link { min-height: 24px; font-weight: 600; }
  .dialect > p { min-width: 0; }
  .sequel { flex-basis: 100%; color: var(--muted); }

  .hint-mark { border-radius: 3px; background: var(--trace-soft); box-shadow: 0 0 0 1px var(--trace); }
  .difference-mark { text-decoration: underline dotted var(--keyword) 2px; text-underline-offset: 4px; }
  .skipped-mark { text-decoration: line-through var(--muted) 1px; }
  .skipped-badge::after { display: inline-block; margin-left: 1ch; padding: 0 6px; border: 1px dashed var(--border-strong); border-radius: 8px; color: var(--muted); font: 11px/15px var(--font); text-indent: 0; content: "skipped"; }

  @container scope (width < 720px) {
    .hints { max-height: max(180px, 30vh); padding-inline: 12px; border-top: none; border-bottom: 1px solid var(--border); }
  }
`;
