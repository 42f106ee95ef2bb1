import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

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

function decorate({ command, result, callers, error }: Marks, doc: Text): DecorationSet {
  const fits = (range: TextRange) => range.from < range.to && range.to <= doc.length;
  const ranges: Range<Decoration>[] = [];
  for (const caller of callers.filter(fits)) ranges.push(...markCommand(caller, "caller", doc));
  if (command && fits(command)) {
    ranges.push(...markCommand(command, "current", doc));
    if (result) {
      const widget = new Note("step-result", `⇒ ${result}`);
      ranges.push(Decoration.widget({ widget, side: 1 }).range(doc.lineAt(command.from).to));
    }
  }
  if (error && fits(error)) {
    ranges.push(...markCommand(error, "error", doc));
    const widget = new Note("error-message", error.message);
    ranges.push(Decoration.widget({ widget, side: 2 }).range(doc.lineAt(error.from).to));
  }
  return Decoration.set(ranges, true);
}

/** Only a command's first line is marked, since the rest is usually a body with its own steps. */
function markCommand({ from, to }: TextRange, role: string, doc: Text): Range<Decoration>[] {
  const line = doc.lineAt(from);
  const ranges = [Decoration.line({ class: `${role}-line` }).range(line.from)];
  if (from < line.to) {
    ranges.push(Decoration.mark({ class: `${role}-command` }).range(from, Math.min(to, line.to)));
  }
  return ranges;
}

class Note extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly text: string,
  ) {
    super();
  }

  override eq(other: Note): boolean {
    return other.className === this.className && other.text === this.text;
  }

  toDOM(): HTMLElement {
    const element = document.createElement("span");
    element.className = this.className;
    element.textContent = this.text;
    return element;
  }
}
