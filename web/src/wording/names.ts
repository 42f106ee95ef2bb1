import type { Excerpt, Place } from "../generated/data.js";
import { code, type Phrase, type Sentence, say } from "./sentence.js";

const LONGEST_IN_A_SENTENCE = 60;

/** `::shop::stock(apple)`, or for a local `count`. */
export function placeName({ namespace, name, index }: Place): string {
  const variable = namespace === undefined ? name : qualified(namespace, name);
  return index === undefined ? variable : `${variable}(${index})`;
}

export function qualified(namespace: string, name: string): string {
  return namespace === "::" ? `::${name}` : `${namespace}::${name}`;
}

/** A place's name, with its frame if it is a local. */
export function place(where: Place): Sentence {
  const name = code(placeName(where));
  return where.level === undefined ? [name] : say`${name} in frame #${where.level}`;
}

export function value(excerpt: Excerpt): Sentence {
  return excerpt.text === "" && !excerpt.cut ? say`the empty string` : [brief(excerpt)];
}

/** Code on one line, short enough to read as part of a sentence. */
export function brief({ text, cut }: Excerpt): Phrase {
  const characters = [...text.replace(/\s*\n\s*/g, " ")];
  const more = cut || characters.length > LONGEST_IN_A_SENTENCE;
  return code(characters.slice(0, LONGEST_IN_A_SENTENCE).join("") + (more ? "…" : ""));
}
