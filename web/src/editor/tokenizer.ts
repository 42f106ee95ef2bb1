import { StringStream } from "@codemirror/language";
import { isBuiltIn, isEnsemble, takesText } from "./vocabulary.js";

/**
 * Splits Tcl into coloured pieces. Only a run can tell whether braces hold a script or data, so
 * this guesses from the command's name; nothing but colour and indentation rests on the guess.
 */
export function readToken(stream: StringStream, open: Context[]): Token {
  const context = innermost(open);
  if (stream.sol()) startLine(context);
  context.continued = false;
  if (stream.eat("\\")) {
    if (stream.next() === undefined) context.continued = true;
    else startWord(context);
    return context.kind === "comment" ? "comment" : null;
  }
  if (stream.peek() === "}" && closeBrace(open)) {
    stream.next();
    return null;
  }
  if (context.kind === "comment" || context.kind === "text") return readInert(stream, open);
  if (stream.match(VARIABLE)) {
    startWord(context);
    return "variableName";
  }
  if (stream.eat("[")) {
    startWord(context);
    if (open.length <= MAX_CONTEXTS) open.push(newContext("brackets"));
    return null;
  }
  return context.kind === "quotes" ? readQuoted(stream, open) : readScript(stream, open);
}

/** Follows a text line by line, to tell whether it has closed all that it opened. */
export class Nesting {
  private readonly open = startContexts();

  get complete(): boolean {
    return this.open.length === 1 && !innermost(this.open).continued;
  }

  readLine(line: string): void {
    const stream = new StringStream(line, 4, 4);
    if (line === "") blankLine(this.open);
    while (!stream.eol()) readToken(stream, this.open);
  }
}

/** The console asks this, not the engine, because Enter must be decided before the next key. */
export function isComplete(text: string): boolean {
  const nesting = new Nesting();
  for (const line of text.split("\n")) nesting.readLine(line);
  return nesting.complete;
}

export function startContexts(): Context[] {
  return [newContext("script")];
}

export function blankLine(open: Context[]): void {
  const context = innermost(open);
  startLine(context);
  context.continued = false;
}

export type Token = "keyword" | "variableName" | "comment" | null;

/** Something opened and not yet closed. */
export interface Context {
  kind: "script" | "comment" | "text" | "quotes" | "brackets";
  /** Opened by a brace, so the matching brace closes it whatever is still open inside. */
  braced: boolean;
  /** Braces in the middle of a word or a comment: inside braces they count all the same. */
  looseBraces: number;
  command: string;
  words: number;
  inWord: boolean;
  /** The line ended with a backslash. */
  continued: boolean;
}

const VARIABLE = /^\$(?:\{[^{}]*\}|(?:\w|::+)+)/;

/** Each line's state holds a copy of the open contexts, so their number is bounded. */
const MAX_CONTEXTS = 200;

function readScript(stream: StringStream, open: Context[]): Token {
  const context = innermost(open);
  if (stream.eatSpace()) {
    context.inWord = false;
    return null;
  }
  if (stream.eat(";")) {
    startCommand(context);
    return null;
  }
  if (context.kind === "brackets" && stream.eat("]")) {
    open.pop();
    return null;
  }
  if (context.inWord) return readPlain(stream, open, /^[^\s;$[\]{}\\]+/);
  if (stream.match(/^\{\*\}(?=\S)/)) return "keyword";
  if (context.words === 0 && context.kind === "script" && stream.eat("#")) {
    context.kind = "comment";
    return "comment";
  }
  startWord(context);
  if (stream.eat("{")) {
    const text = open.length > MAX_CONTEXTS || takesText(context.command, context.words - 1);
    open.push({ ...newContext(text ? "text" : "script"), braced: true });
    return null;
  }
  if (stream.eat('"')) {
    open.push(newContext("quotes"));
    return null;
  }
  const start = stream.pos;
  readPlain(stream, open, /^[^\s;$[\]{}\\]+/);
  return classifyWord(stream.string.slice(start, stream.pos), context);
}

function classifyWord(word: string, context: Context): Token {
  if (context.words === 1) {
    context.command = word.replace(/^::/, "");
    return isBuiltIn(context.command) ? "keyword" : null;
  }
  if (context.words === 2 && isEnsemble(context.command)) return "keyword";
  if (context.command === "if" && /^(?:else|elseif|then)$/.test(word)) return "keyword";
  if (context.command === "try" && /^(?:on|trap|finally)$/.test(word)) return "keyword";
  return null;
}

function readQuoted(stream: StringStream, open: Context[]): Token {
  if (!stream.eat('"')) return readPlain(stream, open, /^[^"$[{}\\]+/);
  open.pop();
  return null;
}

function readInert(stream: StringStream, open: Context[]): Token {
  readPlain(stream, open, /^[^{}\\]+/);
  return innermost(open).kind === "comment" ? "comment" : null;
}

/** Takes a run of ordinary characters, or else one character. */
function readPlain(stream: StringStream, open: Context[], run: RegExp): Token {
  if (stream.match(run) || stream.next() !== "{") return null;
  const braces = open[lastBraced(open)];
  if (braces) braces.looseBraces += 1;
  return null;
}

function closeBrace(open: Context[]): boolean {
  const index = lastBraced(open);
  const braces = open[index];
  if (!braces) return false;
  if (braces.looseBraces > 0) {
    braces.looseBraces -= 1;
    return false;
  }
  open.length = index;
  return true;
}

function lastBraced(open: Context[]): number {
  let index = open.length - 1;
  while (index >= 0 && !open[index]?.braced) index -= 1;
  return index;
}

function startLine(context: Context): void {
  context.inWord = false;
  if (context.continued) return;
  if (context.kind === "comment") context.kind = "script";
  startCommand(context);
}

function startCommand(context: Context): void {
  context.command = "";
  context.words = 0;
  context.inWord = false;
}

function startWord(context: Context): void {
  if (!context.inWord) context.words += 1;
  context.inWord = true;
}

function innermost(open: Context[]): Context {
  return open[open.length - 1] as Context;
}

function newContext(kind: Context["kind"]): Context {
  return {
    kind,
    braced: false,
    looseBraces: 0,
    command: "",
    words: 0,
    inWord: false,
    continued: false,
  };
}
