import { LitElement, type PropertyValues } from "lit";
import { Explorer } from "../explorer/explorer.js";
import {
  checkState,
  isDialect,
  isWholeState,
  type ScopeState,
  type StateChanges,
} from "../explorer/state.js";
import type { Dialect, Snapshot } from "../generated/data.js";
import { zipProject } from "../opening/zip.js";
import type { FileInput, StoredFile } from "../project/file.js";
import type { Project } from "../project/project.js";
import { changeProject, storeProject } from "../project/stored.js";
import { AttributeMistakes, type CheckedAttribute } from "./attributes.js";
import { ChildScripts } from "./child-scripts.js";
import type { TclScopeEventMap } from "./events.js";
import { exportSvg } from "./export-svg.js";
import { changesFor, type FilesToOpen, type Opening, readOpening } from "./opening.js";
import { fetchScript } from "./script-source.js";
import { styles } from "./styles.js";
import { Workbench } from "./workbench.js";

/**
 * Runs a Tcl script as it is typed, and shows its frames, namespaces, links and trace firings.
 * The script comes from `code`, `src` or a child `<script type="text/tcl">`, in that order.
 * A child script with a `name` is a further file, which may also be `hidden` or `readonly`.
 *
 * @tag tcl-scope
 *
 * @attr {string} code - The script, exactly as given.
 * @attr {string} src - The URL of a script file.
 * @attr {string} name - The entry script's name. If a file has that name, the run starts there.
 * @attr {"8.6" | "9.0"} dialect - Which Tcl runs the script. The default is 8.6.
 * @attr {number} step - The step to show. The default is the end of the run.
 * @attr {string} panes - Which of `script console frames namespaces explanation traces host project controls` to show. The default is all.
 * @attr {boolean} readonly - No file or setting can be changed. Stepping and the console still work.
 * @attr {"light" | "dark"} theme - The default follows the system.
 * @attr {"off"} hints - Hides the hints and the note on Tcl 8.6 and 9.0.
 * @attr {string} lesson-url - Where a hint's lesson is, with `{lesson}` for its name. Without it, hints have no link.
 * @attr {string} libraries - The URL of `tcllib.json`, from which `package require` fetches Tcllib. Without it, there are no libraries.
 * @attr {boolean} carry-on - Commands that are not here return an empty string.
 *
 * @fires {CustomEvent<{ state: ScopeState }>} tcl-change - The user changed a file, a setting or the console's entries, answered the script, or stopped the run.
 * @fires {CustomEvent<{ step: number, steps: number }>} tcl-step - Another moment is on show.
 * @fires {CustomEvent<{ outcome: Outcome, steps: number }>} tcl-run - A run has been recorded.
 * @fires {CustomEvent<{ message: string }>} tcl-error - An attribute is wrong, a file or the engine failed to load, or the worker died.
 *
 * @csspart script - The editor's pane.
 * @csspart console - The console's pane.
 * @csspart frames - The frame stack.
 * @csspart namespaces - The namespace tree.
 * @csspart explanation - The "This step" pane.
 * @csspart traces - The trace log.
 * @csspart hints - The hints under the editor.
 * @csspart history - A variable's history.
 * @csspart host - The Host API pane.
 * @csspart project - The Project panel.
 * @csspart written - The files that the script wrote.
 * @csspart controls - The step buttons and the scrubber.
 * @csspart alert - The message about a failed load.
 *
 * @cssprop --tcl-scope-background - Behind the picture.
 * @cssprop --tcl-scope-surface - Behind the script, the console and each card.
 * @cssprop --tcl-scope-text - Text.
 * @cssprop --tcl-scope-muted - Headings and notes.
 * @cssprop --tcl-scope-border - Lines between panes and around cards.
 * @cssprop --tcl-scope-accent - Arrows, the running frame and the main button.
 * @cssprop --tcl-scope-font - The font family of prose.
 * @cssprop --tcl-scope-code-font - The font family of code.
 */
export class TclScope extends LitElement {
  static override styles = styles;

  static override properties = {
    code: { noAccessor: true },
    name: { noAccessor: true },
    files: { attribute: false, noAccessor: true },
    args: { attribute: false, noAccessor: true },
    env: { attribute: false, noAccessor: true },
    stdin: { attribute: false, noAccessor: true },
    setup: { attribute: false, noAccessor: true },
    disk: { attribute: false, noAccessor: true },
    dialect: { noAccessor: true },
    step: { noAccessor: true },
    src: {},
    panes: {},
    readonly: { type: Boolean },
    theme: { reflect: true },
    hints: {},
    libraries: { noAccessor: true },
    lessonUrl: { attribute: "lesson-url" },
    carryOn: { attribute: "carry-on", type: Boolean, noAccessor: true },
  };

  declare src: string | null;
  declare panes: string | null;
  declare hints: "off" | null;
  declare lessonUrl: string | null;
  declare readonly: boolean;
  declare theme: "light" | "dark" | null;

  readonly #explorer = new Explorer({
    changed: () => this.requestUpdate(),
    branched: () => this.#emitChange(),
    recorded: ({ outcome, steps }) => this.#emit("tcl-run", { outcome, steps }),
    failed: (message) => this.#emit("tcl-error", { message }),
  });
  readonly #bench = new Workbench(this, this.#explorer, () => this.#emitChange());
  #observers: { disconnect(): void }[] = [];
  /** `code` was set, so `src` and a child script give way to it. */
  #hasCode = false;
  readonly #children = new ChildScripts(this);
  #fetching: Promise<void> | undefined;
  #announced: unknown[] = [];
  readonly #mistakes = new AttributeMistakes();
  /** The states that `getState` has given for the script on show. */
  #ownStates = new WeakSet<object>();

  constructor() {
    super();
    this.readonly = false;
    for (const type of ["keydown", "keyup", "keypress"] as const) {
      // Tab goes on, for the sake of a dialog that holds the focus.
      this.addEventListener(type, (event) => event.key === "Tab" || event.stopPropagation());
    }
    this.addEventListener("dragover", (event) => this.#acceptFiles(event));
    this.addEventListener("drop", (event) => {
      if (event.dataTransfer && this.#acceptFiles(event)) void this.openFiles(event.dataTransfer);
    });
  }

  /** The script. Setting it keeps the console's entries and, where it can, the place in the run. */
  get code(): string {
    return this.#explorer.project.code;
  }

  set code(code: string | null | undefined) {
    if (code === null || code === undefined) return;
    this.#hasCode = true;
    if (code !== this.code) this.#load({ code: String(code) });
  }

  /** The entry script's name. Setting it to the name of one of `files` starts the run there. */
  get name(): string | null {
    return this.#explorer.project.settings.name ?? null;
  }

  set name(name: string | null | undefined) {
    this.#checkAttribute("name", name);
    if (!this.#mistakes.has("name")) this.#change({ name: name ?? null });
  }

  /** The files beside the entry script, by name. The object is frozen: set another to change them. */
  get files(): Readonly<Record<string, StoredFile>> {
    return storeProject(this.#explorer.project).files ?? {};
  }

  set files(files: Record<string, FileInput> | null | undefined) {
    this.#change({ files: files ?? null });
  }

  /** The value of `argv`. */
  get args(): string[] {
    return [...(this.#explorer.project.settings.args ?? [])];
  }

  set args(args: string[] | null | undefined) {
    this.#change({ args: args ?? null });
  }

  /** Added to the script's `env`. */
  get env(): Record<string, string> {
    return { ...this.#explorer.project.settings.env };
  }

  set env(env: Record<string, string> | null | undefined) {
    this.#change({ env: env ?? null });
  }

  /** All of standard input. While it is null, a script that reads waits for the console. */
  get stdin(): string | null {
    return this.#explorer.project.settings.stdin ?? null;
  }

  set stdin(stdin: string | null | undefined) {
    this.#change({ stdin: stdin ?? null });
  }

  /** A script that runs first and takes no steps. One that is set here is not shown to the reader. */
  get setup(): string | null {
    return this.#explorer.project.settings.setup ?? null;
  }

  set setup(setup: string | null | undefined) {
    this.#change({ setup: setup ?? null });
    this.#bench.authorsSetup = setup ?? undefined;
    this.requestUpdate();
  }

  /**
   * The URL at which the `tclscope` command serves the files that the project lacks. It is no part of
   * a state, and setting a whole state takes it away.
   */
  get disk(): string | null {
    return this.#explorer.project.settings.disk ?? null;
  }

  set disk(url: string | null | undefined) {
    const disk = url ? new URL(url, document.baseURI).href : null;
    if (disk === this.disk) return;
    // The disk comes just after the state that it serves, whose stops still hold.
    const { stops } = this.disk === null ? this.#explorer.runState : {};
    this.#load({ stops }, this.#explorer.project.withSettings({ disk }));
  }

  /** The URL of `tcllib.json`, made absolute. It is no part of a state. */
  get libraries(): string | null {
    return this.#explorer.libraries ?? null;
  }

  set libraries(url: string | null | undefined) {
    // What is no URL is kept as it is: the first search for a package then fails, and names it.
    const isUrl = url && URL.canParse(url, document.baseURI);
    const libraries = isUrl ? new URL(url, document.baseURI).href : url || undefined;
    if (libraries === this.#explorer.libraries) return;
    this.#explorer.libraries = libraries;
    this.#load({});
  }

  get dialect(): Dialect {
    return this.#explorer.dialect;
  }

  set dialect(value: Dialect | null | undefined) {
    const dialect = String(value ?? "8.6").replace(/^9$/, "9.0");
    this.#checkAttribute("dialect", value);
    if (isDialect(dialect) && dialect !== this.dialect) this.#load({ dialect });
  }

  get carryOn(): boolean {
    return this.#explorer.carryOn;
  }

  set carryOn(value: boolean) {
    if (Boolean(value) !== this.carryOn) this.#load({ carryOn: Boolean(value) });
  }

  /** The step on show. Set it to null for the end of the run. */
  get step(): number | null {
    return this.#explorer.scene?.moment.number ?? this.#explorer.chosenStep;
  }

  set step(value: number | string | null | undefined) {
    this.#checkAttribute("step", value);
    const step = Number.parseInt(String(value), 10);
    this.#bench.navigator.release();
    this.#explorer.seek(Number.isNaN(step) ? null : Math.max(0, Math.min(step, 2 ** 31 - 1)));
  }

  /** Resolves when the run and the picture are up to date. It starts an element that is out of view. */
  get settled(): Promise<void> {
    return this.#settle();
  }

  /** The project, dialect, step and console entries, as plain JSON data. */
  getState(): ScopeState {
    const state = { ...storeProject(this.#explorer.project), ...this.#explorer.runState };
    this.#ownStates.add(state);
    return state;
  }

  /**
   * Changes the fields that are given. A damaged state throws a `TypeError` and changes nothing.
   * A whole state with other text is another script, which has an undo history of its own.
   */
  setState(state: StateChanges): void {
    const checked = checkState(state);
    const changed = changeProject(this.#explorer.project, checked);
    const project = isWholeState(checked) ? changed.withSettings({ disk: null }) : changed;
    this.#hasCode ||= checked.code !== undefined;
    if (!this.#ownStates.has(state) && isWholeState(checked)) this.#openIfAnother(project);
    this.#load(checked, project);
  }

  /** Opens a script or a zip. If the file is neither, says why and resolves to false. */
  openFile(file: File): Promise<boolean> {
    return this.openFiles([file]);
  }

  /** Opens files as a project, or adds them to this one. If it cannot, says why and resolves to false. */
  async openFiles(files: FilesToOpen): Promise<boolean> {
    try {
      const opening = await this.readFiles(files);
      this.setState(changesFor(opening, this.getState()));
    } catch (error) {
      this.#complain((error as Error).message);
      return false;
    }
    this.#emitChange();
    return true;
  }

  /** What `openFiles` would show. It changes nothing, and rejects with a sentence for the reader. */
  readFiles(files: FilesToOpen): Promise<Opening> {
    const lack = this.#explorer.scene?.summary.lack;
    return readOpening(files, () => this.getState(), lack?.kind === "file" ? lack.name : undefined);
  }

  /** The project as a zip, which `openFile` opens and real tclsh runs. */
  exportZip(): Blob {
    return zipProject(this.getState());
  }

  /** Every frame, namespace and link at the step on show. */
  async snapshot(): Promise<Snapshot> {
    await this.settled;
    const { scene, failure } = this.#explorer;
    if (!scene || !this.isConnected) throw new Error(failure ?? "The element is not in a page.");
    return scene.run.snapshot(scene.moment.number);
  }

  /** The frames, namespaces and arrows on show, as an SVG document that needs no other file. */
  exportSvg(): string {
    const { failure } = this.#explorer;
    if (failure) throw new Error(failure);
    return this.#bench.panes.picture.unscrolled(exportSvg);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const children = new MutationObserver(() => this.#readChildren());
    children.observe(this, {
      childList: true,
      characterData: true,
      subtree: true,
      attributeFilter: ["name", "hidden", "readonly"],
    });
    const view = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && void this.#settle(),
      { rootMargin: "200px" },
    );
    view.observe(this);
    this.#observers = [children, view];
    this.#readChildren();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const observer of this.#observers) observer.disconnect();
    this.#bench.disconnect();
    this.#explorer.suspend();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("src") && this.src && !this.#hasCode) this.#fetching = this.#fetch(this.src);
    for (const name of ["panes", "theme", "hints"] as const) {
      if (changed.has(name)) this.#checkAttribute(name, this[name]);
    }
  }

  protected override render(): unknown {
    return this.#bench.render();
  }

  protected override updated(): void {
    if (!this.isConnected) return;
    this.#bench.updated();
    const { scene } = this.#explorer;
    const [run, step] = this.#announced;
    if (!scene || (scene.run === run && scene.moment.number === step)) return;
    this.#announced = [scene.run, scene.moment.number];
    this.#emit("tcl-step", { step: scene.moment.number, steps: scene.summary.steps });
  }

  async #settle(): Promise<void> {
    if (!this.isConnected) return;
    await this.updateComplete;
    await this.#fetching;
    if (this.isConnected) this.#explorer.start();
    await this.#explorer.settled();
    await this.updateComplete;
  }

  #openIfAnother(project: Project): void {
    if (project.code === this.code && project.others === this.#explorer.project.others) return;
    this.#ownStates = new WeakSet();
    this.#bench.panes.script.expect(project);
  }

  /** A framework sets properties again at each drawing, so an equal value starts no run. */
  #change(changes: StateChanges): void {
    const project = changeProject(this.#explorer.project, checkState(changes));
    if (project !== this.#explorer.project) this.#load({}, project);
  }

  #load(changes: StateChanges, project = changeProject(this.#explorer.project, changes)): void {
    this.#bench.navigator.release({ keepFile: changes.step === undefined });
    // A new script ends a complaint about a file, but mends no attribute.
    if (changes.code !== undefined && this.#bench.notice)
      this.#bench.notice = this.#mistakes.summary;
    this.#explorer.load(changes, project);
  }

  #readChildren(): void {
    try {
      const project = this.#children.read(
        this.#explorer.project,
        this.#hasCode || Boolean(this.src),
      );
      if (project) this.#explorer.load({}, project);
    } catch (error) {
      this.#complain((error as Error).message);
    }
  }

  async #fetch(src: string): Promise<void> {
    try {
      const code = await fetchScript(src);
      if (src === this.src && !this.#hasCode) this.#load({ code });
    } catch (error) {
      if (src === this.src) this.#complain(`Cannot load ${src}: ${(error as Error).message}.`);
    }
  }

  #acceptFiles(event: DragEvent): boolean {
    const accepted = !this.readonly && Boolean(event.dataTransfer?.types.includes("Files"));
    if (accepted) event.preventDefault();
    return accepted;
  }

  #checkAttribute(name: CheckedAttribute, value: unknown): void {
    const before = this.#mistakes.summary;
    const message = this.#mistakes.check(name, value);
    const { summary } = this.#mistakes;
    if (!message && summary === before) return;
    this.#bench.notice = summary;
    this.requestUpdate();
    if (message) this.#emit("tcl-error", { message });
  }

  #complain(message: string): void {
    this.#bench.notice = message;
    this.requestUpdate();
    this.#emit("tcl-error", { message });
  }

  #emitChange(): void {
    this.#emit("tcl-change", { state: this.getState() });
  }

  #emit<Type extends keyof TclScopeEventMap>(
    type: Type,
    detail: TclScopeEventMap[Type]["detail"],
  ): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
