import type { Line, SourceRange } from "../generated/data.js";

/** A piece of a sentence. Every `text` may come from the user, so render it as text. */
export type Phrase = (
  | { kind: "text"; text: string }
  | { kind: "code"; text: string }
  | { kind: "line"; text: string; line: Line }
) & {
  /** The phrase is the level or the name of the frame with this id. See `frame-mentions.ts`. */
  frame?: { id: number; part: "level" | "name" };
  /** It ends the name of something in this interpreter. See `interpreters.ts`. */
  interpreter?: string;
};

export type Sentence = Phrase[];

/** The "This step" pane: what happened, then a numbered account for each name. */
export interface Explanation {
  summary: Sentence[];
  accounts: Account[];
}

export interface Account {
  /** The name as the command wrote it: a heading, when there are several accounts. */
  name: string;
  reasons: Sentence[];
}

type Piece = string | number | Phrase | Sentence;

/** Builds a sentence from a template whose holes are plain text, phrases or other sentences. */
export function say(words: TemplateStringsArray, ...pieces: Piece[]): Sentence {
  return joined(words.flatMap((text, position) => [text, pieces[position] ?? ""]));
}

export function code(text: string): Phrase {
  return { kind: "code", text };
}

export function line(where: Line): Phrase {
  return { kind: "line", text: lineText(where), line: where };
}

/** `line 3`, or in a run of several files `line 3 of util.tcl`. */
export function lineText(where: Line): string {
  return typeof where === "number" ? `line ${where}` : `line ${where.number} of ${where.file}`;
}

/** The line on which a range starts. */
export function lineOf({ line: number, file }: SourceRange): Line {
  return file === undefined ? number : { file, number };
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: Piece[]): Sentence {
  const separator = (position: number) => (position === items.length - 1 ? " and " : ", ");
  return joined(
    items.flatMap((item, position) => (position ? [separator(position), item] : [item])),
  );
}

/** The sentence as text, with code in backticks. */
export function plainText(sentence: Sentence): string {
  return sentence.map(({ kind, text }) => (kind === "code" ? `\`${text}\`` : text)).join("");
}

function isPlain({ kind, frame, interpreter }: Phrase): boolean {
  return kind === "text" && !frame && interpreter === undefined;
}

function joined(pieces: Piece[]): Sentence {
  const sentence: Sentence = [];
  for (const piece of pieces.flat()) {
    const phrase: Phrase = typeof piece === "object" ? piece : { kind: "text", text: `${piece}` };
    const last = sentence.at(-1);
    if (last && isPlain(phrase) && isPlain(last)) {
      sentence[sentence.length - 1] = { kind: "text", text: last.text + phrase.text };
    } else if (phrase.kind !== "text" || phrase.text) {
      sentence.push(phrase);
    }
  }
  return sentence;
}
