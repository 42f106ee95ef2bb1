// Traces that fire, and traces that do not.
import type { Facts, TraceFacts } from "../generated/data.js";
import { effectsOf, endOf } from "./effects.js";
import { skipReasonText } from "./logs.js";
import { brief, capitalised, frame, onLine, place } from "./names.js";
import { code, line, type Sentence, say } from "./sentence.js";

export function firing(subject: Sentence, facts: Facts, trace: TraceFacts): Sentence[] {
  const { op, variable, name, watching } = trace;
  const owner = trace.onArray ? "the whole array's" : "its";
  const set = trace.line === null ? "" : say`, set${onLine(trace.line)},`;
  const sentences = [
    trigger(subject, facts, trace),
    say`${op === "read" || op === "array" ? "First," : "So"} ${owner} ${op} trace${set} calls ${brief(trace.callback)} in ${frame(facts.frame)}.`,
  ];
  const isAlias = facts.accesses.some((access) => access.name === name && access.links.length > 0);
  if (isAlias && name !== variable.name) {
    sentences.push(say`The callback is given the name that the command used, ${code(name)}.`);
  }
  if (watching > 1) {
    const order =
      variable.index === undefined
        ? "the newest fires first"
        : "those on the array fire before those on the element, and the newest first";
    sentences.push(say`${watching} traces watch this: ${order}.`);
  }
  return sentences;
}

/** Calling a trace on a command is no step, so the step that comes next tells of it. */
export function commandTraces({ commandTraces }: Facts): Sentence[] {
  return commandTraces.map((trace) => {
    const set = trace.line === null ? "" : say`, set${onLine(trace.line)},`;
    return say`The ${trace.op} trace on ${code(trace.command)}${set} called ${brief(trace.callback)}.`;
  });
}

/** The traces that failed, or did not fire. */
export function tracesMet({ traces }: Facts): Sentence[] {
  return traces.flatMap((trace) => {
    const which = say`the ${trace.op} trace${trace.line === null ? "" : say` from ${line(trace.line)}`}`;
    if (trace.reason)
      return [say`${capitalised(which)} did not fire, because ${skipReasonText(trace.reason)}.`];
    if (!trace.error) return [];
    return trace.op === "unset"
      ? [
          say`${capitalised(which)} failed with ${brief(trace.error)}, but Tcl ignores an error in an unset trace.`,
        ]
      : [say`${capitalised(which)} raised the error ${brief(trace.error)}.`];
  });
}

export function tracesLost({ accesses }: Facts): Sentence[] {
  const wasTraced = accesses.some((access) => access.unset && endOf(access)?.traced);
  return wasTraced ? [say`Unsetting a variable also removes its traces.`] : [];
}

function trigger(subject: Sentence, facts: Facts, { op, variable }: TraceFacts): Sentence {
  const effects = effectsOf(facts);
  if (op === "read") return say`${subject} is about to read ${place(variable)}.`;
  if (op === "array") return say`${subject} is about to use the array ${place(variable)}.`;
  const isTold = facts.accesses.some(
    (access) => (access.wrote || access.unset) && endOf(access)?.place.id === variable.id,
  );
  if (effects && isTold && facts.accesses.filter(({ wrote, unset }) => wrote || unset).length === 1)
    return say`${subject} ${effects}.`;
  if (op === "write") return say`${subject} wrote to ${place(variable)}.`;
  const wentWithFrame = variable.frame !== undefined && variable.level === undefined;
  return wentWithFrame
    ? say`The local ${place(variable)} is unset as its frame goes.`
    : say`${subject} is unsetting ${place(variable)}.`;
}
