// What is surprising about a command, said when the facts of its step show that it applied.
import type { Facts, Step } from "../generated/data.js";
import { frame, isCommand, isDefinition, placeName } from "./names.js";
import { code, type Sentence, say } from "./sentence.js";

type Remark = (facts: Facts, step: Step) => Sentence | false | undefined;

export function remarks(step: Step, facts: Facts): Sentence[] {
  return REMARKS.flatMap((remark) => {
    const sentence = remark(facts, step);
    return sentence ? [sentence] : [];
  });
}

const queued: Remark = (facts, { result }) =>
  isCommand(facts, "after") &&
  !isCommand(facts, "after info") &&
  result?.text.startsWith("after#") &&
  (facts.frame.kind === "global"
    ? say`Its script is only queued, until ${code("vwait")} or ${code("update")} runs it.`
    : say`Its script is only queued, and will run in the global frame, not in ${frame(facts.frame)}.`);

const fellBack: Remark = ({ accesses }) => {
  const access = accesses.find(
    ({ rule, wrote, missed, found }) =>
      rule === "namespace" && wrote && missed.length === 1 && found?.place.namespace !== missed[0],
  );
  return (
    access &&
    say`That is the global variable. After ${code(`variable ${access.name}`)}, the name would mean the namespace's own.`
  );
};

/** A loop reads its lists before its first turn, so such a read in its last step means none. */
const looped: Remark = (facts, step) => {
  if (!isCommand(facts, "foreach", "lmap") || step.code !== "ok") return undefined;
  if (facts.accesses.some(({ wrote }) => wrote)) return say`A loop's variable outlives the loop.`;
  const hadNoTurn = facts.accesses.some(({ read, early }) => read && !early);
  return hadNoTurn && say`There was nothing to loop over, so it set no variable.`;
};

const copiedBack: Remark = (facts) =>
  isCommand(facts, "dict update", "dict with") &&
  facts.accesses.some(({ wrote, early }) => wrote && !early) &&
  say`The variables were copies, and are written back to the dict only now that the body has ended.`;

const merged: Remark = (facts, step) => {
  const first = facts.accesses.find(({ purpose }) => purpose !== "read");
  const array = first?.target ?? first?.found;
  return (
    isCommand(facts, "array set") &&
    step.code === "ok" &&
    array?.kind === "array" &&
    !facts.accesses.some(({ madeArray }) => madeArray) &&
    say`Any other elements of ${code(placeName(array.place))} stay as they were.`
  );
};

const stoppedUnsetting: Remark = (facts, step) => {
  if (!isCommand(facts, "unset") || step.code !== "error") return undefined;
  const attempts = facts.accesses.filter(({ purpose }) => purpose === "unset");
  if (attempts.at(-1)?.name === "-nocomplain")
    return say`${code("-nocomplain")} is an option only before the names.`;
  return attempts.length > 1 && say`${code("unset")} stops at the first name that it cannot unset.`;
};

const globalOutsideProc: Remark = (facts, step) =>
  isCommand(facts, "global") &&
  step.code === "ok" &&
  (facts.frame.kind === "global" || facts.frame.kind === "namespace") &&
  say`Outside a proc, ${code("global")} does nothing.`;

const declaredForMethods: Remark = (facts, step) =>
  isCommand(facts, "variable") &&
  step.code === "ok" &&
  isDefinition(facts.frame) &&
  say`Here ${code("variable")} only lists names, which the methods defined here will have as links.`;

const pairedInMethod: Remark = (facts) =>
  isCommand(facts, "variable") &&
  facts.method !== null &&
  facts.accesses.some(({ purpose, wrote }) => purpose === "declare" && wrote) &&
  say`In a method, ${code("variable")} takes pairs of a name and a value. ${code("my variable")} takes only names.`;

const REMARKS = [
  declaredForMethods,
  pairedInMethod,
  queued,
  fellBack,
  looped,
  copiedBack,
  merged,
  stoppedUnsetting,
  globalOutsideProc,
];
