import { html, svg, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { DepthBucket } from "../../generated/data.js";
import type { Scene } from "../../scenes/scene.js";
import type { Props } from "../props.js";

/** The drawing's own units: it is stretched to the room there is. */
const WIDTH = 1000;
const HEIGHT = 44;
const MARK_ROW = 5;
const TALLEST = 30;

/** A slider drawn over the run's call depth, with marks for firings, errors and console entries. */
export function renderScrubber(scene: Scene | undefined, props: Props<"jump">): TemplateResult {
  const steps = scene?.summary.steps ?? 0;
  const now = scene?.moment.number ?? 0;
  const slide = ({ target }: { target: HTMLInputElement }) => props.jump(target.valueAsNumber);
  return html`
    <div class="scrubber">
      <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
        ${guard([scene?.profile], () => scene && drawRun(scene))}
      </svg>
      <input type="range" aria-label="Place in the run" aria-valuetext="step ${now} of ${steps}"
        min="0" max=${steps} .value=${live(String(now))} @input=${slide} />
    </div>
  `;
}

/** The first step that a "what if" changed the run after. */
export function branchStep({ summary }: Scene): number | undefined {
  return summary.console.find((entry) => entry.branch)?.fromStep;
}

function drawRun(scene: Scene): unknown {
  const { buckets, maxDepth } = scene.profile;
  const { steps } = scene.summary;
  if (steps === 0) return null;
  const x = (step: number) => +(WIDTH * Math.min(1, step / steps)).toFixed(2);
  const y = (depth: number) =>
    HEIGHT - 5 - depth * Math.min(10, (TALLEST - 5) / Math.max(1, maxDepth));
  // Each step's depth is centred on the step, so the thumb stands in the middle of it.
  const outline = buckets
    .map(({ firstStep, depth }) => `H${x(firstStep - 0.5)}V${y(depth)}`)
    .join("");
  const marks = (kind: "firing" | "error" | "console") => {
    const at =
      kind === "console"
        ? scene.summary.console.map((entry) => entry.step)
        : buckets.flatMap((bucket: DepthBucket) => bucket[kind] ?? []);
    const shape = kind === "firing" ? "h0.01" : "m0 -3v6";
    const path = at.map((step) => `M${x(step)} ${MARK_ROW}${shape}`).join("");
    return path && svg`<path class="mark ${kind}-mark" d=${path} />`;
  };
  const branch = branchStep(scene);
  return svg`
    ${branch === undefined ? null : svg`<rect class="branch" x=${x(branch)} width=${WIDTH - x(branch)} height=${HEIGHT} />`}
    <path class="depth" d="M0 ${HEIGHT}V${y(0)}${outline}H${WIDTH}V${HEIGHT}z" />
    ${marks("firing")} ${marks("console")} ${marks("error")}
  `;
}
