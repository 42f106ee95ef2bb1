/** Hints about files that run where `source` was called. */
import type { Sourcing } from "../../generated/data.js";
import { code, line, type Sentence, say } from "../sentence.js";
import { scope, type Wordings } from "./advice.js";

const lesson = "source";

export const sourcingWordings = {
  setBySource(name, { sourcing, line: number, fullName, effect }) {
    const made =
      fullName === null
        ? say`a local of that call${effect === "wrote" ? ", and the global kept its old value" : ""}`
        : code(fullName);
    return {
      what: say`${ranThere(sourcing)} So the ${code(name)} that ${line(number)} set was ${made}.`,
      remedy:
        fullName === null
          ? runElsewhere()
          : say`Use that full name, or run the ${code("source")} with ${code("uplevel #0")}.`,
      lesson,
    };
  },

  definedBySource: (name, { sourcing, fullName }) => ({
    what: say`${ranThere(sourcing)} So it defined ${code(fullName)}, which ${code(name)} does not lead to from here.`,
    remedy: say`Use that full name, or run the ${code("source")} with ${code("uplevel #0")}.`,
    lesson,
  }),

  hiddenFromSource: (name, { sourcing }) => ({
    what: say`${ranThere(sourcing)} The global ${code(name)} is not visible there.`,
    remedy: say`Write ${code(`::${name}`)}, or run the ${code("source")} with ${code("uplevel #0")}.`,
    lesson,
  }),
} satisfies Wordings<"setBySource" | "definedBySource" | "hiddenFromSource">;

function ranThere({ file, line: number, inside }: Sourcing): Sentence {
  const where = inside.kind === "proc" ? say`the proc ${code(inside.name)}` : scope(inside);
  return say`The ${code("source")} on ${line(number)} ran ${code(file)} inside ${where}, not at the top level.`;
}

function runElsewhere(): Sentence {
  return say`Run the ${code("source")} in the proc's caller with ${code("uplevel 1")}, or at the top level with ${code("uplevel #0")}.`;
}
