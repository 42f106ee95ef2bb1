import type { Hint, Mistake } from "../../generated/data.js";
import type { Advice, Wordings } from "./advice.js";
import { frameWordings } from "./frames.js";
import { nameWordings } from "./names.js";
import { sourcingWordings } from "./sourcing.js";
import { valueWordings } from "./values.js";

export { type Advice, describeFix } from "./advice.js";
export { type Column, describeDifference } from "./dialects.js";

const wordings: Wordings<Mistake["kind"]> = {
  ...frameWordings,
  ...nameWordings,
  ...sourcingWordings,
  ...valueWordings,
};

export function describeHint(hint: Hint): Advice {
  const word = wordings[hint.mistake.kind] as (name: string, mistake: Mistake) => Advice;
  return word(hint.name, hint.mistake);
}

/** Whether an error says that a command or a package is not here, so that carrying on would help. */
export function isAbsence(errorCode: string): boolean {
  return /^(TCL LOOKUP COMMAND|TCL PACKAGE UNFOUND|TCLSCOPE SANDBOX)\b/.test(errorCode);
}
