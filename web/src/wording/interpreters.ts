// Child interpreters. A name such as `::x` or "frame #1" means something in each of them, so
// sentences mark which one they mean, and it is spelled out where that is not the step's own.
import type { Access, Facts, MissingCommand, Picture, Place } from "../generated/data.js";
import { code, type Sentence, say } from "./sentence.js";

/** The main interpreter has no name, or an empty one. */
export function interpreter(name: string | null | undefined): Sentence {
  return name ? say`the interpreter ${code(name)}` : say`the main interpreter`;
}

/** Marks the words as naming something of that interpreter. */
export function within(name: string | undefined, words: Sentence): Sentence {
  return words.map((phrase, at) =>
    at === words.length - 1 ? { ...phrase, interpreter: name ?? "" } : phrase,
  );
}

/** Returns a function that completes a sentence's mentions of what is not in `own`. */
export function interpreterTeller(own: string | undefined): (sentence: Sentence) => Sentence {
  return (sentence) =>
    sentence.flatMap(({ interpreter: meant, ...phrase }) =>
      meant === undefined || meant === (own ?? "")
        ? [phrase]
        : [phrase, ...say` of ${interpreter(meant)}`],
    );
}

export function whichInterpreter(facts: Facts, { children }: Picture): Sentence[] {
  const { frame, calledFrom, callback } = facts;
  if (!children) return [];
  const caller =
    calledFrom === undefined || callback ? "" : say`, called from ${interpreter(calledFrom)}`;
  return [say`This step is in ${interpreter(frame.interpreter)}${caller}.`];
}

/** An alias, or the like, has had the name looked up outside the step's interpreter. */
export function lookedUpAbroad({ frame }: Access, facts: Facts): Sentence[] {
  if (frame.interpreter === facts.frame.interpreter) return [];
  return [
    say`The command passed the name to ${interpreter(frame.interpreter)}, which looked it up.`,
  ];
}

/** `other` names the variable that another interpreter has. */
export function notShared(found: Place, other: Sentence): Sentence {
  const rule =
    found.namespace === undefined
      ? say`Each interpreter has frames and globals of its own, and not even ${code("upvar")} reaches another's.`
      : say`Each interpreter has globals of its own, and cannot see another's.`;
  return say`A variable of that name does exist: ${other}. ${rule} Pass the value in a command, or use an alias.`;
}

export function commandOutOfReach({
  name,
  hidden,
  interpreter: holder,
}: MissingCommand): Sentence[] {
  if (hidden) {
    return [
      say`${code(name)} is hidden in this interpreter. A trusted parent can run it with ${code("interp invokehidden")}, or bring it back with ${code("interp expose")}.`,
    ];
  }
  if (holder === null) return [];
  return [
    say`${code(name)} is a command of ${interpreter(holder)}. Each interpreter has commands and globals of its own. ${code("interp alias")} lets one call another's command.`,
  ];
}
