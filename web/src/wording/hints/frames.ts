/** Hints about which frame a name is looked for in. */
import type { Carrier, Effect, Mistake, Namesake, Scope } from "../../generated/data.js";
import { capitalised, onLine } from "../names.js";
import { code, line, type Sentence, say } from "../sentence.js";
import { type Advice, quoted, scope, type Wordings, within } from "./advice.js";

export const frameWordings = {
  hidden(name, { inside, other, effect }) {
    if (inside.kind === "global" || inside.kind === "namespace") {
      return {
        what: say`There is no ${code(name)} ${within(inside)}. ${capitalised(namesake(name, other))} is another variable.`,
        remedy:
          other.home === "namespace"
            ? say`Use its full name, ${code(other.fullName)}.`
            : say`${code("namespace eval")} has a frame of its own, so pass the value in.`,
        lesson: other.home === "namespace" ? "qualified-names" : "levels-and-wrappers",
      };
    }
    return {
      what: say`${missed(name, inside, effect)} ${capitalised(namesake(name, other))} is ${effect === "wrote" ? "unchanged, as it is " : ""}not visible there.`,
      ...wayTo(name, other),
    };
  },

  linkMisses(name, { by, target, inside, other }) {
    const isLambda = inside.kind === "lambda";
    const why = isLambda
      ? say`A lambda runs in ${code("::")} unless it names a namespace, so `
      : "";
    const what = say`${why}${code(by)} linked ${code(name)} to ${code(target)}, which has no value. ${capitalised(namesake(name, other))} is another variable.`;
    return isLambda
      ? {
          what,
          remedy: say`Give the lambda ${code("[namespace current]")} as its third item.`,
          lesson: "callbacks",
        }
      : { what, ...wayTo(name, other) };
  },

  leftBehind(name, { carrier, writtenIn, runsIn, effect }) {
    const outcome =
      effect === "wrote"
        ? say`so it set another ${code(name)} there`
        : say`where there is no ${code(name)}`;
    const owner = say`The ${code(name)} of ${scope(writtenIn)}`;
    return {
      what:
        carrier === "lambda"
          ? say`A lambda has a frame of its own and captures nothing. ${owner} is not visible in it.`
          : say`${CARRIERS[carrier]} ran ${within(runsIn)}, ${outcome}. ${owner} did not come along.`,
      remedy: carryAlong(name, carrier, writtenIn, effect),
      lesson: carrier === "uplevel" ? "uplevel" : "callbacks",
    };
  },

  lateValue: (name, { then, now }) => ({
    what: say`${code(name)} was ${quoted(then)} when the timer was set. Its script ran later, at the top level, and read ${quoted(now)}.`,
    remedy: say`Build the script with ${code("list")}, which takes the value at once.`,
    lesson: "callbacks",
  }),

  commandLeftBehind: (name, { carrier, namespace, fullName }) => ({
    what: say`${CARRIERS[carrier]} ran in the namespace ${code(namespace)}, where ${code(name)} does not lead to ${code(fullName)}.`,
    remedy:
      carrier === "lambda"
        ? say`Use the full name, or give the lambda its namespace as a third item.`
        : say`Use the full name, or wrap the script in ${code("namespace code")}.`,
    lesson: "callbacks",
  }),

  wrongFrame(name, { by, reached, meant, effect }) {
    const outcome =
      effect === "wrote"
        ? say`It made a new ${code(name)} there${reached.kind === "namespace" ? "" : ", which ended with that call"}.`
        : say`There is no ${code(name)} there.`;
    return {
      what: say`${code(by)} reached ${scope(reached)}, not ${scope(meant)}. ${outcome}`,
      remedy: say`Each call in between adds a level. A wrapper has to pass the variable on, or make its call with ${code("uplevel 1")}.`,
      lesson: "levels-and-wrappers",
    };
  },

  noSuchLevel: (level, { by, depth }) => ({
    what:
      depth === 0
        ? say`${code(by)} ran at the top level, which has no caller, so there is no level ${code(level)}.`
        : say`${code(by)} ran only ${depth} ${depth === 1 ? "frame" : "frames"} above the top level, so there is no level ${code(level)}.`,
    remedy: say`${code(`${by} #0`)} reaches the top level from any depth.`,
    lesson: "levels-and-wrappers",
  }),

  parsedTwice: (name, { command, value }) => ({
    what: say`The value of ${code(name)}, ${quoted(value)}, was pasted into a script that ${code(command)} then parsed, so it did not arrive as one word.`,
    remedy: say`Build the command with ${code("list")}.`,
    lesson: "uplevel",
  }),

  stopsAtHelper: (word, { helper, caller }) => ({
    what:
      word === "return"
        ? say`This ${code(word)} ended only ${scope(helper)}, and ${scope(caller)} went on. ${code("uplevel")} borrows a frame's variables, not its place in the calls.`
        : say`This ${code(word)} got no further than ${scope(helper)}, which has no loop around its ${code("uplevel")}.`,
    remedy: say`In ${scope(helper)}, catch the outcome and pass it on with ${code("return -options")}, one level higher.`,
    lesson: "uplevel",
  }),

  returnInTimer: () => ({
    what: say`A timer's script runs on its own at the top level, so this ${code("return")} has no proc to leave, and nothing receives its value.`,
    remedy: say`Move the code into a proc, and leave any result in a variable.`,
    lesson: "uplevel",
  }),

  gone(name, { owner, line: number, isSameProc, effect }) {
    const now = {
      failed: say`This call has none.`,
      wrote: say`This call started again from nothing.`,
      foundNothing: say`This call has none, so the test finds nothing.`,
    }[effect];
    const made = number === null ? say`was an argument of` : say`was set on ${line(number)} in`;
    return {
      what: isSameProc
        ? say`${code(name)} ${made} an earlier call of ${scope(owner)}, and ended with that call. ${now}`
        : say`${code(name)} ${made} ${scope(owner)}, and ended when that call returned.`,
      remedy: say`${isSameProc ? "Keep it" : "Return the value, or keep it"} in a global or a namespace variable.`,
      lesson: "local-lifetime",
    };
  },

  loopOverwrites: (name, { by, old, line: number }) => ({
    what: say`A loop has no scope of its own. This ${code(by)} overwrote ${code(name)}, which was ${quoted(old)}${number === null ? "" : say` from ${line(number)}`}, and it was read after the loop.`,
    remedy: say`Give the loop's variable another name.`,
    lesson: "local-lifetime",
  }),

  cannotLink: (name, { by, obstacle }) => ({
    ...{
      argument: {
        what: say`${code(name)} is an argument, so it exists already, and ${code(by)} cannot make it a link.`,
        remedy: say`The argument and the link need different names.`,
      },
      hasValue: {
        what: say`${code(name)} was a variable with a value by the time that ${code(by)} ran, so it cannot become a link.`,
        remedy: say`Make the link before the first write, or give it another name.`,
      },
      element: {
        what: say`${code(name)} is an element's name, and ${by === "proc" ? "an argument" : say`what ${code(by)} makes`} needs a plain one.`,
        remedy: say`Link the whole array, or give the element a plain name with ${code("upvar")}.`,
      },
      itself: {
        what: say`Here both names mean the same ${code(name)}, which cannot be a link to itself.`,
        remedy: say`Check the level, or give the link another name.`,
      },
      traced: {
        what: say`${code(name)} has a trace, so it cannot become a link.`,
        remedy: say`Make the link first, and add the trace after it.`,
      },
      outlasts: {
        what: say`${code(name)} belongs to a namespace, so it cannot be a link to a local that it would outlast.`,
        remedy: say`Copy the value, or keep the variable in a namespace.`,
      },
    }[obstacle],
    lesson: "what-can-be-linked",
  }),

  notFilled: (name, { helper, line: number }) => ({
    what: say`${capitalised(scope(helper))} linked to ${code(name)}${onLine(number)}, but returned without setting it. A link makes no value.`,
    remedy: say`Test what the call returns, or ask ${code("info exists")} first.`,
    lesson: "does-it-exist",
  }),
} satisfies Partial<Wordings<Mistake["kind"]>>;

const CARRIERS: Record<Carrier, Sentence> = {
  timer: say`The timer's script`,
  trace: say`The trace's script`,
  lambda: say`The lambda`,
  uplevel: say`The script given to ${code("uplevel")}`,
  callback: say`The callback`,
};

function missed(name: string, inside: Scope, effect: Effect): Sentence {
  switch (effect) {
    case "failed":
      return say`There is no local ${code(name)} in ${scope(inside)}.`;
    case "wrote":
      return say`This made a new local ${code(name)} in ${scope(inside)}.`;
    case "foundNothing":
      return say`This looked for a local ${code(name)} in ${scope(inside)}, and found none.`;
  }
}

function namesake(name: string, other: Namesake): Sentence {
  switch (other.home) {
    case "global":
      return say`the global ${code(name)}`;
    case "namespace":
      return say`the namespace variable ${code(other.fullName)}`;
    case "object":
      return say`the object's ${code(name)}`;
    case "frame":
      return say`the ${code(name)} of ${scope(other.scope)}`;
  }
}

function wayTo(name: string, other: Namesake): Omit<Advice, "what"> {
  switch (other.home) {
    case "global":
      return {
        remedy: say`Ask for it with ${code(`global ${name}`)}, or write ${code(`::${name}`)}.`,
        lesson: "globals-and-procs",
      };
    case "namespace":
      return {
        remedy: say`Ask for it with ${code(`variable ${other.isCurrent ? name : other.fullName}`)}.`,
        lesson: "namespace-variables",
      };
    case "object":
      return {
        remedy: say`Ask for it with ${code(`my variable ${name}`)}. A class's ${code("variable")} line covers only that class's methods.`,
        lesson: "objects",
      };
    case "frame":
      return {
        remedy: say`Pass its value as an argument, or link to it with ${code("upvar")}.`,
        lesson: "globals-and-procs",
      };
  }
}

function carryAlong(name: string, carrier: Carrier, writtenIn: Scope, effect: Effect): Sentence {
  if (carrier === "lambda") return say`Pass it to ${code("apply")} as an argument.`;
  if (writtenIn.kind === "namespace") return say`Wrap the script in ${code("namespace code")}.`;
  if (carrier === "callback") {
    return say`Run it with ${code("uplevel 1")}, or build it with ${code("list")}.`;
  }
  if (writtenIn.kind === "global") return say`Write ${code(`::${name}`)}.`;
  return effect === "wrote"
    ? say`It can change a global or a namespace variable, by its full name.`
    : say`Build the script with ${code("list")}, which puts the value in at once.`;
}
