import { html, nothing, type TemplateResult } from "lit";
import type { Editor } from "../../editor/editor.js";
import type { HintMark } from "../../editor/hint-marks.js";
import type { Edit, Fix, Line, Problem } from "../../generated/data.js";
import type { NamedFile, Project } from "../../project/project.js";
import type { Caret } from "../../scenes/destination.js";
import type { Scene } from "../../scenes/scene.js";
import { FilesBar } from "../files/bar.js";
import { counted } from "../parts.js";
import type { Props } from "../props.js";
import { fileOfStep, marksOf } from "./marks.js";
import { canEdit, OpenFile } from "./open-file.js";
import { looksDamaged } from "./repair.js";
import { RepairOffer, type RepairProps } from "./repair-offer.js";
import { renderStatus, type StatusProps } from "./status.js";

/** How long after a key press an error is still drawn quietly. */
const TYPING_MS = 800;

interface ScriptProps
  extends Props<"readonly" | "caretLeads" | "change" | "find">,
    StatusProps,
    RepairProps {
  busy(): boolean;
  /** The user made this project by changing another. */
  isUsersOwn(project: Project): boolean;
  followsCaret(): boolean;
  followCaret(follows: boolean): void;
  /** The user chose the open file, and has not moved through the run since. */
  keepsFile(): boolean;
  keepFile(): void;
  caretMoved(caret: Caret): void;
  edit(project: Project, caret: Caret): void;
  /** Draws the button that opens the Project panel. */
  renderProjectToggle(): unknown;
}

/** The editor, with the files above it and the state of the run below. */
export class ScriptPane {
  readonly files: FilesBar;
  private readonly open: OpenFile;
  private readonly repair: RepairOffer;
  private marked: Scene["moment"] | undefined;
  private followed: Scene["moment"] | undefined;
  private hints: { marks: HintMark[]; project: Project; isDrawn: boolean } | undefined;
  /** The project whose error the user has stepped to. */
  private met: Project | undefined;
  private marksError = false;
  private typing: ReturnType<typeof setTimeout> | undefined;
  /** Waits for the editor to be drawn with the file that was just opened. */
  private whenOpen: ((editor: Editor) => void) | undefined;

  constructor(private readonly props: ScriptProps) {
    this.repair = new RepairOffer(props);
    this.open = new OpenFile({
      ...props,
      edited: (project, caret, inserted) => this.edited(project, caret, inserted),
      replaced: (isAnotherFile) => this.replaced(isAnotherFile),
    });
    this.files = new FilesBar({
      ...props,
      current: () => this.open.current,
      running: () => this.fileOfStep(),
      open: (file, { focus }) =>
        this.openFile(file, focus ? (editor) => editor.focus() : undefined),
    });
  }

  /** The caret's line, while the editor has the focus. */
  get caretLine(): { line: number; file?: string } | undefined {
    const line = this.open.editor?.focusedLine;
    return line === undefined ? undefined : { line, file: this.open.caretAt(0).file };
  }

  /** The project that is about to be loaded is another one, and not an edit of the one on show. */
  expect(project: Project): void {
    this.open.expect(project);
    if (project.code !== this.props.project().code) this.files.reset();
  }

  /** Opens the line's file and selects the line, without moving the picture. */
  showLine(line: Line): void {
    const project = this.props.project();
    const { file: name = project.entryName, number } =
      typeof line === "number" ? { file: undefined, number: line } : line;
    const earlier = this.props.scene()?.project;
    const found = project.named(name) ?? (earlier && project.follow(earlier, name));
    if (found && !found.file.hidden) this.openFile(found, (editor) => editor.selectLine(number));
    else this.files.tell(`${name} is not shown on this page.`);
  }

  canApply({ edits }: Fix): boolean {
    return edits.every(({ file }) => canEdit(this.props.project().named(file), this.props));
  }

  /** Returns the edits that take the fix back. */
  applyFix(fix: Fix): Edit[] | undefined {
    return this.canApply(fix) ? this.open.applyEdits(fix.edits) : undefined;
  }

  /** The marks are of the project as it is now, and may be in any of its files. */
  markHints(marks: HintMark[]): void {
    this.hints = { marks, project: this.props.project(), isDrawn: false };
    if (this.open.editor) this.drawHints(this.open.editor);
  }

  render(): TemplateResult {
    const { props } = this;
    this.followStep();
    const { current } = this.open;
    const follow = ({ target }: { target: HTMLInputElement }) => props.followCaret(target.checked);
    const hasTabs = this.files.hasTabs;
    return html`
      <section class="script ${this.typing ? "typing" : ""}" aria-label="Script" part="script">
        <div class="pane-head">
          <h2>Script</h2>
          ${current?.file.readonly && !props.readonly() ? html`<span class="badge">read-only</span>` : nothing}
          ${props.renderProjectToggle()}
          <label class="option" title="Turn this off to stay at one step while you edit">
            <input type="checkbox" .checked=${props.followsCaret()} @change=${follow} />
            Follow the caret
          </label>
        </div>
        ${this.files.render()}
        <div class="editor ${current?.file.isBinary === false ? "" : "textless"}" id="open-file"
          role=${hasTabs ? "tabpanel" : nothing} aria-label=${hasTabs ? current?.name : nothing}>
          <p class="quiet no-text">${whyNoText(current)}</p>
        </div>
        ${this.repair.render()} ${this.renderStatus()}
      </section>
    `;
  }

  /** Shown at the top of the element when there is no editor. */
  renderStatus(): TemplateResult {
    const { props } = this;
    const scene = props.scene();
    const status = renderStatus(props, {
      problem: scene ? this.problemIn(scene) : null,
      isTyping: this.typing !== undefined,
      open: props.shows("script") ? (this.open.current?.name ?? "") : undefined,
    });
    return html`<div class="status" role="status">${status}</div>`;
  }

  updated(): void {
    const parent = this.props.find(".editor");
    if (!parent) {
      this.disconnect();
      return;
    }
    const editor = this.open.attach(parent);
    this.drawHints(editor);
    this.drawStep(editor);
    editor.restoreScroll();
    this.whenOpen?.(editor);
    this.whenOpen = undefined;
    this.files.updated();
  }

  disconnect(): void {
    this.open.detach();
    this.forgetMarks();
  }

  private openFile(file: NamedFile, then?: (editor: Editor) => void): void {
    this.props.keepFile();
    this.open.choose(file);
    this.whenOpen = then;
    this.props.redraw();
  }

  private fileOfStep(): NamedFile | undefined {
    const scene = this.props.scene();
    return scene && fileOfStep(scene);
  }

  /** While a move is under way, the step that it left is not followed again. */
  private followStep(): void {
    const { props } = this;
    const moment = props.scene()?.moment;
    const isDue = moment !== this.followed || !props.busy();
    this.followed = moment;
    const file = isDue && !props.keepsFile() && this.fileOfStep();
    if (file) this.open.choose(file);
  }

  private drawStep(editor: Editor): void {
    const { props } = this;
    const scene = props.scene();
    const { current } = this.open;
    this.dropStaleError(editor);
    if (scene?.moment === this.marked || !current) return;
    // Marks of an older text stay where the edits have carried them.
    const ran = scene?.project.find(current);
    if (scene && ran?.file.text !== current.file.text) return;
    this.marked = scene?.moment;
    const marks = scene && ran ? marksOf(scene, this.problemIn(scene), ran.name) : { callers: [] };
    editor.mark(marks);
    this.marksError = marks.error !== undefined;
    const shown = marks.command?.from ?? marks.interrupted ?? (marks.error ?? marks.waiting)?.from;
    const isInUse = props.caretLeads() || (this.typing && editor.hasFocus);
    const isChosen = props.keepsFile() && editor.hasScrollToRestore;
    if (shown !== undefined && !isInUse && !isChosen) editor.reveal(shown);
  }

  private drawHints(editor: Editor): void {
    const { hints } = this;
    const project = this.props.project();
    if (!hints || hints.isDrawn || !hints.project.isSameAs(project)) return;
    hints.isDrawn = true;
    const name = this.open.current?.name;
    editor.markHints(hints.marks.filter(({ file = project.entryName }) => file === name));
  }

  /** An older text's error goes as soon as it is clear that the new text's run will not come at once. */
  private dropStaleError(editor: Editor): void {
    const { scene, project, incomplete, progress } = this.props;
    if (!this.marksError || project().isSameAs(scene()?.project)) return;
    if (!incomplete() && progress() === undefined) return;
    editor.mark({ callers: [] });
    this.marksError = false;
    this.marked = undefined;
  }

  /** An example that opens before its error does not give the ending away, until it is changed. */
  private problemIn({ summary: { problem, outcome }, moment, project }: Scene): Problem | null {
    if (!problem || outcome === "incomplete") return null;
    if (moment.number >= problem.step || outcome === "limit") this.met = project;
    return project.isSameAs(this.met) || this.props.isUsersOwn(project) ? problem : null;
  }

  private edited(project: Project, caret: Caret, inserted: string): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.props.redraw();
    }, TYPING_MS);
    this.props.edit(project, caret);
    if (this.repair.isOpen || looksDamaged(inserted)) this.offerRepair({ isNew: true });
  }

  private replaced(isAnotherFile: boolean): void {
    this.forgetMarks();
    this.offerRepair({ isNew: !isAnotherFile || !this.files.hasTabs });
  }

  private forgetMarks(): void {
    this.marked = undefined;
    if (this.hints) this.hints.isDrawn = false;
  }

  private offerRepair(options: { isNew: boolean }): void {
    this.repair.consider(this.open.canEdit ? this.open.current : undefined, options);
  }
}

function whyNoText(open: NamedFile | undefined): unknown {
  if (!open) return "The script is not shown on this page.";
  if (!open.file.isBinary) return nothing;
  const size = counted(open.file.content.length, "byte");
  return `This is a binary file of ${size}. A script can read it, but it cannot be shown here.`;
}
