import { Nesting } from "../../editor/tokenizer.js";

/** What web pages, word processors and copied sessions leave in a script, and how to undo it. */
interface Damage {
  name: string;
  mend(text: string): string;
}

export interface Repair {
  /** Such as "curly quotes and % prompts". */
  found: string;
  text: string;
}

export function findRepair(script: string): Repair | undefined {
  const names: string[] = [];
  let text = script;
  for (const { name, mend } of damages) {
    const mended = mend(text);
    if (mended !== text) names.push(name);
    text = mended;
  }
  return names.length > 0 ? { found: new Intl.ListFormat("en").format(names), text } : undefined;
}

/** Whether a script is worth looking over now that this has been typed or pasted into it. */
export function looksDamaged(inserted: string): boolean {
  return /[\u00a0\u2007\u202f\u200b\u2060\ufeff“”„–−]|% /.test(inserted);
}

const damages: Damage[] = [
  { name: "non-breaking spaces", mend: (text) => text.replace(/[\u00a0\u2007\u202f]/g, " ") },
  { name: "invisible characters", mend: (text) => text.replace(/[\u200b\u2060\ufeff]/g, "") },
  { name: "curly quotes", mend: (text) => replaceInCode(text, /[“”„]/, '"') },
  { name: "dashes for hyphens", mend: (text) => replaceInCode(text, /(?<=\s)[–−](?=[\w$])/, "-") },
  { name: "% prompts", mend: removePrompts },
];

/** What is inside straight quotes, or in a comment, was meant. */
function replaceInCode(text: string, damage: RegExp, replacement: string): string {
  const meant = /^[ \t]*#.*|"(?:[^"\\\n]|\\.)*"/;
  const either = new RegExp(`(${meant.source})|${damage.source}`, "gm");
  return text.replace(either, (_, kept?: string) => kept ?? replacement);
}

/** In a copied session, a line that belongs to no prompt is output, and becomes a comment. */
function removePrompts(text: string): string {
  if (!PROMPT.test(text)) return text;
  const lines: string[] = [];
  const nesting = new Nesting();
  let inSession = false;
  for (const line of text.split("\n")) {
    const continues = !nesting.complete;
    const prompted = !continues && /^\s*%(?: |$)/.test(line);
    inSession ||= prompted;
    const isOutput = inSession && !continues && !prompted && /^\s*[^\s#]/.test(line);
    const mended = prompted ? line.replace(/^\s*% ?/, "") : isOutput ? `# ${line}` : line;
    nesting.readLine(mended);
    lines.push(mended);
  }
  return lines.join("\n");
}

const PROMPT = /^[ \t]*% \S/m;
