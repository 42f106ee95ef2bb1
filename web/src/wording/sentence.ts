/** A piece of a sentence. Every `text` may come from the user, so render it as text. */
export type Phrase =
  | { kind: "text"; text: string }
  | { kind: "code"; text: string }
  | { kind: "line"; text: string; line: number };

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
