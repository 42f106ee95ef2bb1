/** Tcl 8.6 beside 9.0. */
import type { DialectRule, Difference, Side } from "../../generated/data.js";
import { brief, command, onLine } from "../names.js";
import { code, type Sentence, say } from "../sentence.js";
import { quoted } from "./advice.js";

export interface Comparison {
  command: Sentence;
  in86: Column;
  in90: Column;
  rule: Sentence;
  lesson: string;
}

export interface Column {
  /** What it does at the step. It starts with a verb, in lower case. */
  event: Sentence;
  /** What comes of that later, if it shows. It starts with a verb too. */
  sequel: Sentence | undefined;
}

export function describeDifference(difference: Difference): Comparison {
  return {
    command: command(difference.command),
    in86: column(difference.in86),
    in90: column(difference.in90),
    rule: rule(difference.rule),
    lesson: "moving-to-tcl-9",
  };
}

function column(side: Side): Column {
  return { event: event(side), sequel: sequel(side) };
}

function event({ event }: Side): Sentence {
  switch (event.kind) {
    case "returns":
      return event.value.text ? say`gives ${quoted(event.value)}` : say`succeeds`;
    case "fails":
      return say`fails: ${brief(event.message, 120)}`;
    case "writes":
      return say`sets ${code(event.variable)} to ${quoted(event.value)}`;
    case "reads":
      return say`reads ${quoted(event.value)} from ${code(event.variable)}`;
    case "prints":
      return say`prints ${quoted(event.text)}`;
    case "fires":
      return say`fires the trace that was put on ${code(event.variable)}${onLine(event.line)}`;
    case "goesTo":
      return say`runs the command${onLine(event.line)}`;
    case "ends":
      return say`has ended`;
  }
}

function sequel({ event, line, error }: Side): Sentence | undefined {
  if (error && event.kind === "fails" && event.message.text === error.text) return say`stops`;
  if (line && !(event.kind === "prints" && event.text.text === line.text)) {
    return line.text ? say`prints ${brief(line)}` : say`prints an empty line`;
  }
  return error ? say`stops with ${brief(error, 120)}` : undefined;
}

function rule(rule: DialectRule): Sentence {
  switch (rule.kind) {
    case "globalFallback":
      return say`When ${code(rule.name)} is not found from the current namespace, ${code(rule.namespace)}, Tcl 8.6 tries again from ${code("::")}. Tcl 9.0 does not.`;
    case "oldTrace":
      return say`Tcl 9.0 dropped ${code("trace variable")}, ${code("vdelete")} and ${code("vinfo")}. ${code("trace add")}, ${code("remove")} and ${code("info")} work in both.`;
    case "elementLinkTrace":
      return say`When an element is reached through a link, Tcl 9.0 fires the traces on its array. Tcl 8.6 does not.`;
    case "levels":
      return say`Tcl 9.0 refuses a negative level, and no longer takes every word that starts with a digit for a level.`;
    case "onlyIn86":
      return say`Tcl 9.0 no longer has this.`;
    case "onlyIn90":
      return say`This is new in Tcl 9.0.`;
    case "version":
      return say`The script depends on Tcl's version number. ${code("package require Tcl 8.6-")} accepts both.`;
    case "octal":
      return say`Tcl 8.6 reads a number with a leading zero, such as ${code(rule.number)}, as octal. Tcl 9.0 reads it as decimal.`;
    case "digitSeparators":
      return say`Tcl 9.0 allows ${code("_")} between the digits of a number.`;
    case "wideCharacters":
      return say`Tcl 8.6 counts a character beyond U+FFFF, such as an emoji, as two. Tcl 9.0 counts it as one.`;
    case "integerWidth":
      return say`The two differ in how many bits of a large integer they keep or accept.`;
    case "encodings":
      return say`The two differ in how they turn characters into bytes. Tcl 9.0 refuses a character that does not fit.`;
    case "nestedBraces":
      return say`In Tcl 9.0, ${code("${…}")} ends at the matching brace. In Tcl 8.6 it ends at the first.`;
    case "wording":
      return say`Both fail here, in different words, and the script prints the message.`;
    case "other":
      return say`This command changed in Tcl 9.0, in a way that is not about scope.`;
  }
}
