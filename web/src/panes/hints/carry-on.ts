import { html, type TemplateResult } from "lit";
import type { Review, Skipped } from "../../generated/data.js";
import { isAbsence } from "../../wording/hints/index.js";
import { renderShow } from "./links.js";
import type { HintsProps } from "./props.js";

const MOST_NAMED = 8;

/** The offer to carry on past commands that are not here, or what was skipped since it was taken. */
export function renderCarryOn(
  review: Review | undefined,
  props: HintsProps,
): TemplateResult | undefined {
  const turn = (carryOn: boolean) => () => {
    props.keepFocus();
    props.rerun({ carryOn, step: null });
  };
  if (props.carryOn()) {
    if (!review?.skipped.length) return undefined;
    return html`
      <li class="hint skipping">
        <p>Skipped, with an empty string for a result: ${renderNames(review.skipped, props)}.
          A real run would go differently.</p>
        <div class="hint-actions">
          <button class="button small" @click=${turn(false)}>Stop at such commands</button>
        </div>
      </li>
    `;
  }
  const isExplained = review?.hints.some(({ mistake }) =>
    ["commandLeftBehind", "definedBySource"].includes(mistake.kind),
  );
  if (!review?.stop || !isAbsence(review.stop.errorCode) || isExplained) return undefined;
  const isPackage = review.stop.errorCode.startsWith("TCL PACKAGE");
  return html`
    <li class="hint skipping">
      <p>${
        isPackage
          ? "The run stopped at a package that is not here. If its name is spelt right, the run can go on without it, and with an empty string from each of its commands."
          : "The run stopped at a command that is not here. If the script is for Tk, Expect, iRules or another host, such commands can return an empty string instead."
      }</p>
      <div class="hint-actions">
        <button class="button small" @click=${turn(true)}>Carry on past them</button>
      </div>
    </li>
  `;
}

function renderNames(skipped: Skipped[], props: HintsProps): unknown[] {
  const firstSteps = new Map<string, number>();
  for (const { name, step } of skipped) firstSteps.set(name, firstSteps.get(name) ?? step);
  const named = [...firstSteps]
    .slice(0, MOST_NAMED)
    .map(([name, step], position) => [
      position > 0 ? ", " : "",
      renderShow(html`<code>${name}</code>`, step, props),
    ]);
  return [named, firstSteps.size > MOST_NAMED ? ` and ${firstSteps.size - MOST_NAMED} more` : ""];
}
