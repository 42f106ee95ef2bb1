/** What the wordings of the hints have in common. */
import type { Excerpt, Fix, Mistake, Scope } from "../../generated/data.js";
import { brief } from "../names.js";
import { code, type Sentence, say } from "../sentence.js";

export interface Advice {
  /** What happened, and why. */
  what: Sentence;
  /** What to do about it. */
  remedy: Sentence;
  /** The slug of the course's lesson on it. */
  lesson: string | null;
}

/** A wording for each of these kinds. */
export type Wordings<Kind extends Mistake["kind"]> = {
  [One in Kind]: (name: string, mistake: Extract<Mistake, { kind: One }>) => Advice;
};

export function scope({ kind, name }: Scope): Sentence {
  switch (kind) {
    case "global":
      return say`the top level`;
    case "lambda":
      return say`the lambda`;
    case "namespace":
      return say`the namespace ${code(name)}`;
    default:
      return name ? [code(name)] : say`the method`;
  }
}

/** `at the top level`, or `in` any other scope. */
export function within(where: Scope): Sentence {
  return say`${where.kind === "global" ? "at" : "in"} ${scope(where)}`;
}

/** A value in a sentence, which may be empty. */
export function quoted(excerpt: Excerpt): Sentence {
  return excerpt.text === "" ? say`the empty string` : [brief(excerpt, 40)];
}

/** The label of a fix's button. */
export function describeFix({ edits }: Fix): Sentence {
  const written = edits.filter(({ insert }) => insert !== "");
  const added = written.find(({ from, to }) => from === to);
  const main = added ?? written.reduce((a, b) => (b.insert.length > a.insert.length ? b : a));
  const text = brief({ text: main.insert.replace(/[;\s]+$/, ""), cut: false }, 48);
  if (written.length < edits.length) return say`Move ${text} up`;
  return added ? say`Add ${text}` : say`Change to ${text}`;
}
