import type { ConsoleAction, ConsoleEntry, Line, Problem } from "../generated/data.js";
import type { Project } from "../project/project.js";
import type { Destination } from "../scenes/destination.js";
import type { Outlook, Scene } from "../scenes/scene.js";

/** A name in the `panes` attribute. */
export type PaneName =
  | "script"
  | "console"
  | "frames"
  | "namespaces"
  | "explanation"
  | "traces"
  | "host"
  | "project"
  | "controls";

/** The data and the actions that a pane names, out of those that several panes need. */
export type Props<Name extends keyof CommonProps> = Pick<CommonProps, Name>;

/** Data is read through functions, because an event handler must see what is true when it runs. */
export interface CommonProps {
  scene(): Scene | undefined;
  outlook(): Outlook;
  /** The project as it is now, which may be newer than the scene's. */
  project(): Project;
  /** Why the project cannot run yet. */
  incomplete(): Problem | undefined;
  /** The console's entries as they are now, which may be newer than the scene's. */
  entries(): ConsoleEntry[];
  readonly(): boolean;
  /** The caret chose the step in view, so the editor is already where it should be. */
  caretLeads(): boolean;
  shows(pane: PaneName): boolean;

  look(choices: Partial<Outlook>): void;
  go(destination: Destination): void;
  /** `kept` are choices that would otherwise hold for the step in view only. */
  jump(step: number, kept?: Partial<Outlook>): void;
  /** Runs a console entry at the step in view, in the chosen frame. */
  enter(action: ConsoleAction): void;
  /** Runs a changed project. The place in the run is kept, unless it is `fromScratch` another run. */
  change(project: Project, options?: { fromScratch: boolean }): void;
  /** Opens a line's file, and selects the line in the editor. */
  showLine(line: Line): void;
  /** Scrolls to the note with this selector once it has been drawn. Undefined cancels that. */
  revealNote(selector: string | undefined): void;
  /** A button that is about to go hands the focus back, so that the keys keep working. */
  keepFocus(): void;
  /** Finds an element that the pane has drawn. */
  find<T extends Element = HTMLElement>(selector: string): T | null;
  redraw(): void;
}
