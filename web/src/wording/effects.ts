// What a command did to variables.
import type { Access, Facts, Found } from "../generated/data.js";
import { isCommand, LONGEST_IN_A_SENTENCE, place, placeName, value } from "./names.js";
import { code, listOf, type Sentence, say } from "./sentence.js";

const MOST_EFFECTS = 3;

/** Completes a sentence that starts with the command. Undefined if it changed no variable. */
export function effectsOf(facts: Facts): Sentence | undefined {
  const { accesses, moreAccesses } = facts;
  const effects = untold(facts)
    .map((access) => effect(access, accesses) ?? watching(access, facts))
    .filter((each) => each !== undefined);
  if (effects.length === 0) return undefined;
  const told = effects.slice(0, MOST_EFFECTS);
  if (effects.length > told.length || moreAccesses) told.push(say`more`);
  return listOf(told);
}

/** What a command changed before its body ran has been told already. It gives way to news. */
export function untold({ accesses, hasFired }: Facts): Access[] {
  const hasNews = !hasFired && accesses.some((access) => !access.early && hasEffect(access));
  return hasNews ? accesses.filter((access) => !access.early || !hasEffect(access)) : accesses;
}

export function hasEffect(access: Access): boolean {
  return access.purpose === "trace" || effect(access, []) !== undefined;
}

/** The variable or element that a lookup ended at. */
export function endOf({ element, target, found }: Access): Found | null {
  return element ?? target ?? found;
}

/** A trace or a body may have changed a value again, before the command that stored it ended. */
export function aftermath(facts: Facts): Sentence[] {
  const { traces } = facts;
  const told = untold(facts).slice(0, MOST_EFFECTS);
  return told.flatMap((access) => {
    const end = endOf(access);
    if (!end || !access.wrote) return [];
    if (access.now)
      return [say`${place(end.place)} has been changed since, to ${value(access.now)}.`];
    const wasRefused = traces.some(({ op, error }) => op === "write" && error);
    return wasRefused && access.failure
      ? [say`A write trace runs after the value is stored, so its error does not undo the change.`]
      : [];
  });
}

/** A loop sets its variable between two steps, so the next step has to tell of it. */
export function earlierWrites({ earlier }: Facts): Sentence[] {
  const [first] = earlier;
  if (!first) return [];
  const writes = earlier.filter(({ by }) => by === first.by);
  const set = writes.flatMap((each) =>
    each.value ? [say`${place(each.place)} to ${value(each.value)}`] : [],
  );
  const unset = writes.flatMap((each) => (each.value ? [] : [place(each.place)]));
  const told = [
    ...(set.length ? [say`set ${listOf(set)}`] : []),
    ...(unset.length ? [say`unset ${listOf(unset)}`] : []),
  ];
  return [say`First, ${first.by ? code(first.by) : "Tcl"} ${listOf(told)}.`];
}

function effect(access: Access, all: Access[]): Sentence | undefined {
  const { linked, wrote, old } = access;
  const end = endOf(access);
  if (linked) return say`made ${code(placeName(linked.from))} a link to ${place(linked.to)}`;
  if (!end) return undefined;
  const variable = place(end.place);
  if (wrote && access.repeated && access.early) return say`last set ${variable} to ${value(wrote)}`;
  if (wrote && !old)
    return say`created ${variable} with ${wrote.text ? "the value " : ""}${value(wrote)}`;
  if (wrote && old) {
    // Two long values that start alike may still differ.
    if (old.cut && wrote.cut) return say`wrote to ${variable}`;
    if (old.text === wrote.text) return say`set ${variable} to ${value(wrote)} again`;
    return differsEarly(old.text, wrote.text)
      ? say`changed ${variable} from ${value(old)} to ${value(wrote)}`
      : say`changed ${variable}`;
  }
  if (access.unset) return say`unset ${variable}`;
  if (access.madeArray && !access.element) return say`created the array ${variable}`;
  if (access.declared && !all.some((other) => other.linked?.to.id === end.place.id)) {
    return end.kind === "undefined"
      ? say`declared ${variable} without a value`
      : say`declared ${variable}`;
  }
  return undefined;
}

function watching(access: Access, facts: Facts): Sentence | undefined {
  const end = endOf(access);
  if (!end || access.purpose !== "trace" || access.failure) return undefined;
  return isCommand(facts, "vwait")
    ? say`waited for ${place(end.place)} to be set`
    : say`put a trace on ${place(end.place)}`;
}

/** Whether the part of two values that fits in a sentence shows the difference. */
function differsEarly(a: string, b: string): boolean {
  return a.slice(0, LONGEST_IN_A_SENTENCE) !== b.slice(0, LONGEST_IN_A_SENTENCE);
}
