/** Hints about whether a variable has a value, about arrays, and about traces. */
import type { Mistake } from "../../generated/data.js";
import { onLine } from "../names.js";
import { code, line, listOf, say } from "../sentence.js";
import { quoted, scope, type Wordings } from "./advice.js";

export const valueWordings = {
  neverSet(name, { by, line: number, ran, setInEarlierCall }) {
    const setter = say`the ${code(by)} on ${line(number)}`;
    const isMatch = /regexp|scan/.test(by);
    const reason = !ran
      ? "did not run"
      : isMatch
        ? "found no match for it"
        : /dict (update|with)/.test(by)
          ? "found no such key"
          : "had nothing to loop over";
    const earlier = setInEarlierCall ? " What an earlier call set ended with that call." : "";
    return {
      what: say`${code(name)} was never set: ${setter} ${reason}${setInEarlierCall ? " this time" : ""}.${earlier}`,
      remedy:
        ran && isMatch
          ? say`Test what ${code(by)} returns, or give ${code(name)} a value first.`
          : say`Give ${code(name)} a value first, or ask ${code("info exists")}.`,
      lesson: "does-it-exist",
    };
  },

  leftOver: (name, { by, value }) => ({
    what: say`This ${code(by)} found no match for ${code(name)}, which kept ${quoted(value)} from an earlier turn and was then read.`,
    remedy: say`Test what ${code(by)} returns, or reset ${code(name)} before it.`,
    lesson: "does-it-exist",
  }),

  noValue: (name, { by, target }) => ({
    what:
      by === "variable"
        ? say`${code("variable")} declared ${code(target)}, but nothing has given it a value.`
        : say`${code(by)} linked ${code(name)} to ${code(target)}, but nothing has given that a value.`,
    remedy: say`Set it first, or ask ${code("info exists")}.`,
    lesson: "does-it-exist",
  }),

  arrayAsValue: (name, { returned }) => ({
    what: say`${code(name)} is an array, which has no value to ${returned ? "return" : "pass or print"}.`,
    remedy: returned
      ? say`Return ${code(`[array get ${name}]`)}, and make an array of that with ${code("array set")}.`
      : say`Pass its name for ${code("upvar")}, or its contents with ${code(`[array get ${name}]`)}.`,
    lesson: "passing-arrays",
  }),

  valueIntoArray: (name) => ({
    what: say`${code(name)} is an array, so it cannot be given a value as a whole.`,
    remedy: say`Fill it with ${code("array set")}, or ${code("unset")} it first.`,
    lesson: "passing-arrays",
  }),

  listAsArray: (name, { index }) => ({
    what: say`${code(name)} holds a list of indexes and values. It is not an array, so it has no element ${code(index)}.`,
    remedy: say`Read it with ${code("dict get")}, or make an array of it with ${code("array set")}.`,
    lesson: "passing-arrays",
  }),

  arrayNotLinked: (name, { target, owner, isGone }) => ({
    what: isGone
      ? say`${code(name)} holds only the word ${code(target)}. The array of that name ended when ${scope(owner)} returned.`
      : say`${code(name)} holds only the word ${code(target)}. The array of that name belongs to ${scope(owner)}.`,
    remedy: isGone
      ? say`Return ${code(`[array get ${target}]`)} instead.`
      : say`Link to it with ${code("upvar")}, under another name than the argument's.`,
    lesson: "passing-arrays",
  }),

  notAnArray: (name, { isElement }) => ({
    what: say`${code(name)} is ${isElement ? "an element" : "a scalar"}, so ${code("array unset")} did nothing, and it keeps its value.`,
    remedy: say`Plain ${code("unset")} removes any kind of variable.`,
    lesson: "array-surprises",
  }),

  elementsKept: (name, { indexes, wasEmpty }) => ({
    what: say`${code("array set")} ${wasEmpty ? "with an empty list clears nothing" : "adds to what is there"}: ${code(name)} kept ${listOf(indexes.map(code))} from before, and was then read.`,
    remedy: say`To start afresh, use ${code("array unset")} first.`,
    lesson: "array-surprises",
  }),

  oldTrace: (subcommand) => ({
    what: say`Tcl 9.0 has no ${code(`trace ${subcommand}`)}.`,
    remedy: say`${code(`trace ${NEW_TRACE[subcommand] ?? "add"} variable`)} works in 8.6 too. Its operations, and those that callbacks receive, are words such as ${code("write")}.`,
    lesson: "moving-to-tcl-9",
  }),

  traceLetters: (letters, { words }) => ({
    what: say`${code(letters)} is how the old ${code("trace variable")} spelt its operations.`,
    remedy: say`This form takes words: ${code(words)}.`,
    lesson: "moving-to-tcl-9",
  }),

  refusedButStored: (name, { line: number, old, new: stored }) => ({
    what: say`The trace${onLine(number)} raised an error, yet ${code(name)} is now ${quoted(stored)}: a write trace runs after the value is stored.`,
    remedy: say`Have the trace put ${quoted(old)} back first. Tcl 9.0 has ${code("const")}.`,
    lesson: "read-only-variables",
  }),

  guardGone: (name, { line: number }) => ({
    what: say`Unsetting ${code(name)} took away the trace that guarded it, so the write${onLine(number)} went through.`,
    remedy: say`Add an unset trace that restores the value and the guard. Tcl 9.0 has ${code("const")}.`,
    lesson: "read-only-variables",
  }),

  loopUndone: (name, { line: number, value }) => ({
    what: say`The trace${onLine(number)} silently put ${code(name)} back to ${quoted(value)}, so the loop's body did not see the loop's values.`,
    remedy: say`Give the loop another variable, and have the trace raise an error too.`,
    lesson: "read-only-variables",
  }),
} satisfies Partial<Wordings<Mistake["kind"]>>;

const NEW_TRACE: Record<string, string> = { variable: "add", vdelete: "remove", vinfo: "info" };
