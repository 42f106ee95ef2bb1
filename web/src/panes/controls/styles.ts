import { css } from "lit";

export const controlsStyles = css`
  .controls { position: sticky; bottom: 0; z-index: 2; display: flex; align-items: center; gap: 4px 16px; padding: 8px 20px; border-top: 1px solid var(--border); background: var(--surface); }
  .controls.unpinned { position: relative; }
  .buttons { display: flex; gap: 6px; }
  .buttons .button:last-child { min-width: 64px; }
  .sign { display: inline-block; width: 8px; height: 10px; margin-left: 6px; background: currentColor; clip-path: polygon(0 0, 100% 50%, 0 100%); }
  .sign.back { margin: 0 6px 0 0; scale: -1; }
  .counter { min-width: calc(7ch + 2ch * var(--digits)); color: var(--muted); font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }

  .scrubber { position: relative; flex: 1 1 80px; height: 44px; }
  .scrubber svg { position: absolute; left: 1.5px; width: calc(100% - 3px); height: 100%; overflow: visible; }
  .scrubber .depth { fill: var(--depth); }
  .scrubber .branch { fill: var(--branch-soft); }
  .mark { stroke-width: 3; stroke-linecap: round; vector-effect: non-scaling-stroke; }
  .firing-mark { stroke: var(--trace); stroke-width: 7; }
  .error-mark { stroke: var(--error); }
  .console-mark { stroke: var(--branch); }
  .scrubber input { position: absolute; inset: 0; width: 100%; height: 100%; border-radius: 2px; outline-offset: 3px; background: none; appearance: none; cursor: pointer; }
  .scrubber input::-webkit-slider-thumb { width: 3px; height: 44px; border-radius: 2px; background: var(--accent); appearance: none; }
  .scrubber input::-moz-range-thumb { width: 3px; height: 44px; border: none; border-radius: 2px; background: var(--accent); }

  .keys summary { display: block; cursor: pointer; }
  .key-list { position: absolute; right: 12px; bottom: calc(100% + 6px); width: 440px; max-width: calc(100% - 24px); max-height: 70vh; padding: 6px; overflow-y: auto; border: 1px solid var(--border); border-radius: 9px; outline: none; background: var(--surface); box-shadow: 0 6px 24px #0003; }
  .key-list ul { list-style: none; }
  .key-list button { display: grid; grid-template-columns: 1fr 60px 64px; align-items: baseline; gap: 6px; width: 100%; padding: 3px 8px; border-radius: 5px; font-size: 13px; }
  .key-list button:hover { background: var(--raised); }
  .key-list kbd { color: var(--muted); font-size: 12px; }
  .key-list p { padding: 4px 8px 2px; }

  @container scope (width < 900px) {
    .controls { flex-wrap: wrap; gap: 4px 10px; padding: 8px 12px 6px; font-size: 13px; }
    .buttons { flex: 1 0 100%; gap: 4px; }
    .buttons .button, .buttons .button:last-child { flex: 1 1 auto; min-width: 0; padding-inline: 2px; }
    .keys summary { padding: 3px 8px; }
    .controls .option { order: 1; flex-basis: 100%; }
  }
  @container scope (width < 350px) {
    .controls { padding-inline: 6px; font-size: 12px; }
    .buttons { flex-basis: 100%; min-width: 0; gap: 2px; }
    .sign { display: none; }
  }
`;
