import { Editor } from "../../editor/editor.js";
import type { Edit } from "../../generated/data.js";
import type { NamedFile, Project } from "../../project/project.js";
import type { Caret } from "../../scenes/destination.js";
import type { Props } from "../props.js";

export interface OpenFileProps extends Props<"project" | "readonly"> {
  caretMoved(caret: Caret): void;
  /** `inserted` is what the edit added. */
  edited(project: Project, caret: Caret, inserted: string): void;
  /** The editor has another file than before, or a text that the user did not type. */
  replaced(isAnotherFile: boolean): void;
}

/** Which of the project's files is open, and the editor that holds it. */
export class OpenFile {
  editor: Editor | undefined;
  private chosen: NamedFile | undefined;
  /** What the editor holds. The text is kept to spare a comparison with its document. */
  private held: { id: number; text: string } | undefined;

  constructor(private readonly props: OpenFileProps) {}

  /** Undefined if every file is hidden. */
  get current(): NamedFile | undefined {
    const project = this.props.project();
    const found = this.chosen && project.find(this.chosen);
    this.chosen =
      found && !found.file.hidden ? found : project.named(project.visibleNames[0] ?? "");
    return this.chosen;
  }

  get canEdit(): boolean {
    return canEdit(this.current, this.props);
  }

  /** The file may be one of an earlier project. */
  choose(file: NamedFile): void {
    this.chosen = this.props.project().find(file) ?? this.chosen;
  }

  /** Makes the editor, if there is none yet, and brings it up to date. */
  attach(parent: HTMLElement): Editor {
    const { id = 0, text = "" } = this.current?.file ?? {};
    if (!this.editor) {
      this.held = { id, text };
      this.editor = new Editor(parent, this.held, {
        edited: (text, offset, inserted) => this.edited(text, offset, inserted),
        caretMoved: (offset) => this.props.caretMoved(this.caretAt(offset)),
      });
    }
    this.update(this.editor);
    return this.editor;
  }

  detach(): void {
    this.editor?.destroy();
    this.editor = undefined;
  }

  /** The project that is about to be loaded is another one, and not an edit of the one on show. */
  expect(project: Project): void {
    const texts = new Map(project.all.map(({ file }) => [file.id, file]));
    this.editor?.keepOnly((id) => texts.get(id)?.text);
    if (this.held?.text !== texts.get(this.held?.id ?? 0)?.text) this.held = undefined;
  }

  /**
   * Makes the edits in their files as the user's own, which each file's history can undo.
   * Returns the edits that take them back.
   */
  applyEdits(edits: Edit[]): Edit[] {
    const { editor, props } = this;
    const nameOf = ({ file }: Edit) => file ?? props.project().entryName;
    return [...new Set(edits.map(nameOf))].flatMap((name) => {
      const file = props.project().named(name);
      if (!editor || !file) return [];
      this.choose(file);
      this.update(editor);
      const inverse = editor.applyEdits(edits.filter((edit) => nameOf(edit) === name));
      return inverse.map((edit) => ({ ...edit, file: name }));
    });
  }

  /** With no `file`, a position is in the entry script. */
  caretAt(offset: number): Caret {
    const { current } = this;
    return current?.file === this.props.project().entry
      ? { offset }
      : { offset, file: current?.name };
  }

  private update(editor: Editor): void {
    const { current, held } = this;
    const { id = 0, text = "" } = current?.file ?? {};
    if (held?.id !== id || held.text !== text) {
      this.held = { id, text };
      if (held?.id === id) editor.setText(text);
      else editor.open(this.held);
      this.props.replaced(held?.id !== id);
    }
    const isEntry = current?.file === this.props.project().entry;
    editor.configure({ readOnly: !this.canEdit, isEntry });
  }

  private edited(text: string, offset: number, inserted: string): void {
    const { current, held, props } = this;
    if (!current || current.file.id !== held?.id) return;
    held.text = text;
    props.edited(props.project().withText(current.name, text), this.caretAt(offset), inserted);
  }
}

export function canEdit(named: NamedFile | undefined, props: Props<"readonly">): boolean {
  return named !== undefined && !props.readonly() && !named.file.isLocked && !named.file.isBinary;
}
