import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";
import { blankLine, type Context, readToken, startContexts } from "./tokenizer.js";

/** Colours, indentation, comment toggling and bracket matching for Tcl. */
export function tcl(): Extension {
  return [
    language,
    syntaxHighlighting(highlighter),
    indentUnit.of("    "),
    indentOnInput(),
    bracketMatching({ brackets: "[]{}" }),
  ];
}

const language = StreamLanguage.define<Context[]>({
  name: "tcl",
  startState: startContexts,
  copyState: (open) => open.map((context) => ({ ...context })),
  token: readToken,
  blankLine,
  indent(open, textAfter, { unit }) {
    const depth = open.filter((context) => context.braced).length;
    return Math.max(0, depth - (textAfter.startsWith("}") ? 1 : 0)) * unit;
  },
  languageData: { commentTokens: { line: "#" }, indentOnInput: /^\s*\}$/ },
});

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: "tcl-command" },
  { tag: tags.variableName, class: "tcl-variable" },
  { tag: tags.comment, class: "tcl-comment" },
]);
