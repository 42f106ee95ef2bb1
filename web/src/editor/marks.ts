import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** A stretch of the script, in UTF-16 offsets. */
export interface TextRange {
  from: number;
  to: number;
}

/** What the editor shows of the step in view. */
export interface Marks {
  command?: TextRange;
  result?: string;
  callers: TextRange[];
  /** The command after which the console entry in view was typed. */
  interrupted?: number;
  /** The command that is waiting for a line of standard input. */
  waiting?: TextRange;
  error?: TextRange & { message: string };
}

export const setMarks = StateEffect.define<Marks>();

/** Marks move with the text until a run of the edited script replaces them. */
export const marksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const effect = transaction.effects.find((each) => each.is(setMarks));
    return effect
      ? decorate(effect.value, transaction.newDoc)
      : decorations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function decorate(
  { command, result, callers, interrupted, waiting, error }: Marks,
  doc: Text,
): DecorationSet {
  const fits = (range: TextRange) => range.from < range.to && range.to <= doc.length;
  const ranges: Range<Decoration>[] = [];
  for (const caller of callers.filter(fits)) ranges.push(...markCommand(caller, "caller", doc));
  if (command && fits(command)) ranges.push(...markCommand(command, "current", doc, result));
  if (interrupted !== undefined && interrupted <= doc.length) {
    ranges.push(...markCommand({ from: interrupted, to: interrupted }, "branch", doc, "what if"));
  }
  if (waiting && fits(waiting)) {
    ranges.push(...markCommand(waiting, "waiting", doc, "waits for input"));
  }
  if (error && fits(error)) ranges.push(...markCommand(error, "error", doc, error.message));
  return Decoration.set(ranges, true);
}

/**
 * Only a command's first line is marked, since the rest is usually a body with its own steps.
 * The note is an attribute that CSS draws. A widget would not do: when typing replaces several
 * lines, Chromium copies the widget, and the copy's text is then taken for part of the script.
 */
function markCommand(
  { from, to }: TextRange,
  role: string,
  doc: Text,
  note?: string,
): Range<Decoration>[] {
  const line = doc.lineAt(from);
  const attributes = note ? { [`data-${role}`]: note } : {};
  const ranges = [Decoration.line({ class: `${role}-line`, attributes }).range(line.from)];
  if (from < Math.min(to, line.to)) {
    ranges.push(Decoration.mark({ class: `${role}-command` }).range(from, Math.min(to, line.to)));
  }
  return ranges;
}
