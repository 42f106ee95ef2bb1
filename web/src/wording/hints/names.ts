/** Hints about how a name is written, and which namespace it leads to. */
import type { Mistake } from "../../generated/data.js";
import { code, line, say } from "../sentence.js";
import { quoted, type Wordings } from "./advice.js";

export const nameWordings = {
  doubleDollar: (name, { target }) => ({
    what: say`Tcl substitutes once, so ${code(`$$${name}`)} does not give the value of ${code(target)}. The first ${code("$")} is left as it is.`,
    remedy: say`${code("set")} with one argument reads the variable that it is given the name of.`,
    lesson: "computed-names",
  }),

  dollarInBraces: (name) => ({
    what: say`Nothing is substituted inside ${code("${…}")}, so Tcl looked for a variable that is called ${code(name)}, dollar sign and all.`,
    remedy: say`Build the name, and read it with ${code("set")}.`,
    lesson: "computed-names",
  }),

  nameOfArray: (name, { target, index }) => ({
    what: say`${code(`$${name}(${index})`)} means an element of an array called ${code(name)}. But ${code(name)} is a scalar, which holds the name ${code(target)}.`,
    remedy: say`Write the element's name as ${code(`\${${name}}(${index})`)}, or link to the array with ${code("upvar 0")}.`,
    lesson: "computed-names",
  }),

  joinedName: (name, { written, target }) => ({
    what: say`${code(written)} does not build the name ${code(target)}. Tcl tried to read ${code(name)}, which does not exist.`,
    remedy: say`Build the name, and read it with ${code("set")}.`,
    lesson: "computed-names",
  }),

  nameRunsOn: (name, { known }) => ({
    what: say`Tcl took all of ${code(name)} for the name. It does not stop at the end of ${code(known)}.`,
    remedy: say`Braces end a name: ${code(`\${${known}}`)}.`,
    lesson: "computed-names",
  }),

  valueAsName(name, { command, value }) {
    const wants = say`${code(command)} wants a variable's name`;
    return {
      what: value
        ? say`${wants}, and ${code(`$${name}`)} gave it the value, ${quoted(value)}. So it never saw ${code(name)}.`
        : say`${wants}. With the ${code("$")}, Tcl first tried to read ${code(name)} as a value, and failed.`,
      remedy: say`Leave the ${code("$")} out.`,
      lesson: "names-not-values",
    };
  },

  globalOverwritten: (name, { namespace }) => ({
    what: say`This changed the global ${code(name)}, and made no ${code(`${namespace}::${name}`)}. Tcl 8.6 falls back to a global that exists; Tcl 9.0 does not.`,
    remedy: say`Use ${code(`variable ${name}`)} for the namespace's own, or ${code(`::${name}`)} for the global.`,
    lesson: "namespace-variables",
  }),

  takenForValue: (name, { first, line: number }) => ({
    what: say`${code("variable")} takes names and values in turn, so ${line(number)} set ${code(first)} to the word ${code(name)}, and declared no ${code(name)}.`,
    remedy: say`Give each name a ${code("variable")} of its own.`,
    lesson: "namespace-variables",
  }),

  relativeName: (name, { namespace, meant }) => ({
    what: name.startsWith("::")
      ? say`${code(name)} starts from the global namespace, and does not lead to ${code(meant)}.`
      : say`${code(name)} is read from the current namespace, ${code(namespace)}, where it does not lead to ${code(meant)}.`,
    remedy: say`The full name means the same everywhere.`,
    lesson: "qualified-names",
  }),

  shadowedName: (name, { namespace, found, other }) => ({
    what: say`In the namespace ${code(namespace)}, ${code(name)} means ${code(found)}, not ${code(other)}, which also exists.`,
    remedy: say`Write the full name of the one that you mean.`,
    lesson: "qualified-names",
  }),

  notTheLocal: (name, { local }) => ({
    what: say`${code(name)} means a global, and there is none. The ${code(local)} that exists here is a local.`,
    remedy: say`Write ${code(local)} for the local, or set ${code(name)} first.`,
    lesson: "qualified-names",
  }),

  noNamespace: (name, { namespace }) => ({
    what: say`${code(name)} would be in the namespace ${code(namespace)}, which does not exist. Setting a variable makes no namespace.`,
    remedy: say`Make it first, with ${code(`namespace eval ${namespace} {}`)}.`,
    lesson: "qualified-names",
  }),

  misspelt: (name, { meant, what }) => ({
    what: say`No ${what} is called ${code(name)} here.`,
    remedy: say`Did you mean ${code(meant)}?`,
    lesson: what === "command" ? null : "set",
  }),

  misspeltWrite: (name, { meant }) => ({
    what: say`This made a new variable, ${code(name)}, which nothing uses.`,
    remedy: say`Did you mean ${code(meant)}?`,
    lesson: "set",
  }),
} satisfies Partial<Wordings<Mistake["kind"]>>;
