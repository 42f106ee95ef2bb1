// Frames being entered and left, and code that runs in a frame other than the innermost.
import type { Entered, Facts, Left, Method } from "../generated/data.js";
import { mention } from "./frame-mentions.js";
import { capitalised, frame, isCommand, isDefinition, onLine, place, value } from "./names.js";
import { code, listOf, type Sentence, say } from "./sentence.js";

export function entry(subject: Sentence, facts: Facts, entered: Entered): Sentence[] {
  const { kind, namespace } = facts.frame;
  const { caller, passedOver } = entered;
  const given = entered.arguments.map(
    (each) => say`${code(each.name)} set to ${value(each.value)}`,
  );
  if (entered.argumentCount > given.length)
    given.push(say`${entered.argumentCount - given.length} more`);
  const withArguments = given.length ? say`, with ${listOf(given)}` : "";
  const sentences = [say`${subject} entered ${mention(facts.frame)}${withArguments}.`];

  if (isDefinition(facts.frame)) {
    sentences.push(say`Its commands are definitions, and make no variables of any object yet.`);
  } else if (kind === "namespace") {
    sentences.push(
      say`The frame has no locals: it works on the variables of the namespace ${code(namespace)}.`,
    );
  } else if (kind === "lambda" && namespace === "::" && caller.namespace !== "::") {
    sentences.push(
      say`A lambda that names no other namespace runs in ${code("::")}, not in its caller's ${code(caller.namespace)}.`,
    );
  } else if (facts.method) {
    sentences.push(...methodEntry(facts.method, namespace, entered.declared));
  } else if (namespace !== caller.namespace) {
    sentences.push(say`It runs in the namespace ${code(namespace)}.`);
  }
  if (facts.coroutine && caller.kind === "global") {
    const not = passedOver ? say`, and not to ${frame(passedOver)}` : "";
    sentences.push(
      say`The coroutine ${code(facts.coroutine)} has a stack of its own, so ${code("upvar 1")} goes to the global frame${not}.`,
    );
  } else if (passedOver) {
    sentences.push(
      say`Its caller is ${frame(caller)}, so ${code("upvar 1")} goes there, and not to ${frame(passedOver)}.`,
    );
  } else if (facts.left.length > 0 && !facts.callback) {
    sentences.push(say`Its caller is ${frame(caller)}, so ${code("upvar 1")} goes there.`);
  }
  return sentences;
}

function methodEntry(method: Method, namespace: string, declared: string[]): Sentence[] {
  const definer = method.class ? code(method.class) : "the object itself";
  const what = method.isFilter ? "filter" : "method";
  const named = namespace === method.object ? "" : say`, ${code(namespace)}`;
  const runs = say`This ${what} of ${definer} runs in the namespace of the object ${code(method.object)}${named}.`;
  if (declared.length === 0) return [runs];
  const [are, links] = declared.length > 1 ? ["are", "links"] : ["is", "a link"];
  return [
    runs,
    say`${listOf(declared.map(code))} ${are} ${links} into it from the start, as ${definer} declares.`,
  ];
}

export function departures({ left, leftCount, deleted, firing }: Facts): Sentence[] {
  const [only] = left;
  const several =
    leftCount > left.length
      ? say`${leftCount} frames`
      : capitalised(listOf(left.map((each) => frame(each.frame))));
  const sentences = leftCount > 1 ? [say`${several} are gone, with their locals.`] : [];
  // At an unset trace, only some of the variables have gone so far.
  if (only && leftCount === 1)
    sentences.push(
      ...(firing
        ? [say`${capitalised(frame(only.frame))} has ended.`]
        : departure(only, deleted.length === 0)),
    );
  if (deleted.length > 0 && !firing) {
    sentences.push(
      say`${listOf(deleted.map(place))} went with ${deleted.length > 1 ? "their" : "its"} namespace.`,
    );
  }
  return sentences;
}

export function returning(subject: Sentence, facts: Facts): Sentence[] {
  const { command, frame: current, moved, sourced } = facts;
  if (isCommand(facts, "tailcall")) {
    return [
      say`${subject} ends ${frame(current)} first. Only then does its command run, as if the caller had called it.`,
    ];
  }
  const running = moved?.running ?? current;
  const isPlain = /^return(?! -(code|level|options))( |$)/.test(command?.text ?? "");
  if (isPlain && sourced && !moved) {
    const goesOn = current.kind === "global" ? "" : say`, and ${frame(current)} goes on`;
    return [say`${subject} ends only the file ${code(sourced.file)}${goesOn}.`];
  }
  if (!isPlain || sourced || running.kind === "global" || running.kind === "namespace")
    return [say`${subject} began a return.`];
  const sentences = [say`${subject} began a return from ${frame(running)}.`];
  if (moved?.by === "uplevel" && current.kind !== "global") {
    sentences.push(
      say`${code("uplevel")} changes where names are looked up, not which call returns.`,
    );
  }
  return sentences;
}

export function switches({ resumed, suspended }: Facts): { before: Sentence[]; after: Sentence[] } {
  return {
    before: resumed ? [say`The coroutine ${code(resumed)} has been resumed.`] : [],
    after: suspended
      ? [
          say`The coroutine ${code(suspended)} has yielded: its frames and their variables are kept until it is resumed.`,
        ]
      : [],
  };
}

export function whereItRan({ moved, callback, frame: current, firing }: Facts): Sentence[] {
  if (callback?.handlesError && !firing) {
    return [say`This is the handler for an error that a callback of the event loop did not catch.`];
  }
  if (callback?.channel && !firing) {
    return [
      say`The command is in a callback for the channel ${code(callback.channel)} that the script set${onLine(callback.line)}. Such a script runs in the global frame and namespace, wherever it was set.`,
    ];
  }
  if (callback && !firing) {
    const queued = say`${code("after")} queued${onLine(callback.line)}`;
    return [
      say`The command is in a script that ${queued}. Such a script runs in the global frame and namespace, wherever it was queued.`,
    ];
  }
  if (!moved || firing) return [];
  if (moved.by === null) return [say`The console ran it in ${frame(current)}.`];
  const mover = say`${code(moved.by)}${onLine(moved.line)}`;
  return [say`It ran in ${frame(current)}, where ${mover} sent it from ${frame(moved.from)}.`];
}

function departure(
  { frame: gone, variables, links, more }: Left,
  keptNamespace: boolean,
): Sentence[] {
  const subject = capitalised(frame(gone));
  if (gone.kind === "namespace") {
    return [
      keptNamespace && !isDefinition(gone)
        ? say`${subject} is gone, but the namespace keeps its variables.`
        : say`${subject} is gone.`,
    ];
  }
  const names = [...variables.map(code), ...(more ? ["others"] : [])];
  const noun = names.length > 1 ? "variables" : "variable";
  const sentences = [
    names.length
      ? say`${subject} is gone, with its ${noun} ${listOf(names)}.`
      : say`${subject} is gone.`,
  ];
  if (links.length > 0) {
    const [its, targets] =
      links.length > 1 ? ["Its links", "their targets"] : ["Its link", "its target"];
    sentences.push(
      say`${its} ${listOf(links.map(code))} went too, which does not unset ${targets}.`,
    );
  }
  return sentences;
}
