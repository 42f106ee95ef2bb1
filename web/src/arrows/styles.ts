import { css } from "lit";

export const arrowStyles = css`
  .arrows { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; contain: strict; }
  .arrow { color: var(--accent); stroke-width: 1.5; }
  .shaft, .cross { fill: none; stroke: currentColor; }
  .tip { fill: currentColor; }
  .arrow:is(.used, .changed) { color: var(--change); stroke-width: 2.25; }
  .arrow.lit { stroke-width: 2.25; }
  .arrow.dim { opacity: 0.25; }
  .arrow.broken { color: var(--error); }
  .preview .arrow:is(.used, .changed) { color: var(--branch); }
  .arrow.broken .shaft, .preview .arrow.changed .shaft { stroke-dasharray: 4 3; }
`;
