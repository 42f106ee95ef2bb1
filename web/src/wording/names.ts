import type { Access, Excerpt, Facts, FrameFacts, Line, Place } from "../generated/data.js";
import { mention } from "./frame-mentions.js";
import { within } from "./interpreters.js";
import { code, line, type Phrase, type Sentence, say } from "./sentence.js";

export const LONGEST_IN_A_SENTENCE = 60;

/** `::shop::stock(apple)`, or for a local `count`. */
export function placeName({ namespace, name, index }: Place): string {
  const variable = namespace === undefined ? name : qualified(namespace, name);
  return index === undefined ? variable : `${variable}(${index})`;
}

export function qualified(namespace: string, name: string): string {
  return namespace === "::" ? `::${name}` : `${namespace}::${name}`;
}

/** `a::b` and `c`, for `a::b::c`. */
export function splitName(name: string): { qualifier: string; tail: string } {
  const at = name.lastIndexOf("::");
  if (at < 0) return { qualifier: "", tail: name };
  return { qualifier: name.slice(0, at).replace(/:+$/, ""), tail: name.slice(at + 2) };
}

/** The name as the command gave it. */
export function spelled({ name, index }: Access): string {
  return index === null ? name : `${name}(${index})`;
}

/** A place's name, with its frame if it is a local. */
export function place(where: Place): Sentence {
  const name = code(placeName(where));
  const { frame: id, level, interpreter } = where;
  if (id === undefined || level === undefined) return within(interpreter, [name]);
  return say`${name} in ${mention({ id, level, interpreter })}`;
}

export function frame(facts: FrameFacts): Sentence {
  return facts.kind === "global"
    ? within(facts.interpreter, say`the global frame`)
    : mention(facts, facts.name);
}

/** Starts with a space, and is empty for a command that is not in the script. */
export function onLine(number: Line | null): Sentence {
  return number === null ? [] : say` on ${line(number)}`;
}

export function value(excerpt: Excerpt): Sentence {
  return excerpt.text === "" && !excerpt.cut ? say`the empty string` : [brief(excerpt)];
}

/** Whether the step's command starts with one of these names, such as `dict with`. */
export function isCommand({ command }: Facts, ...names: string[]): boolean {
  const text = `${command?.text.replace(/^::/, "")} `;
  return names.some((name) => text.startsWith(`${name} `));
}

/** The frame of a class's or an object's definition, whose commands only describe it. */
export function isDefinition({ kind, namespace }: FrameFacts): boolean {
  return kind === "namespace" && /^::oo::(obj)?define$/.test(namespace);
}

/** A command up to the end of its first line. */
export function command(excerpt: Excerpt | null): Sentence {
  if (!excerpt) return say`The console`;
  const [first = "", ...more] = excerpt.text.split("\n");
  if (more.length === 0) return [brief(excerpt)];
  const start = first.trimEnd();
  return [brief({ text: start.endsWith("{") ? `${start}…}` : `${start} …`, cut: false })];
}

/** Code on one line, short enough to read as part of a sentence. */
export function brief({ text, cut }: Excerpt, longest = LONGEST_IN_A_SENTENCE): Phrase {
  const characters = [...text.replace(/\s*\n\s*/g, " ")];
  const more = cut || characters.length > longest;
  return code(characters.slice(0, longest).join("") + (more ? "…" : ""));
}

/** A sentence that starts with code is left as it is. */
export function capitalised([first, ...rest]: Sentence): Sentence {
  if (first?.kind !== "text") return first ? [first, ...rest] : [];
  return [{ ...first, text: first.text.charAt(0).toUpperCase() + first.text.slice(1) }, ...rest];
}
