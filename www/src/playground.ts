/** Puts scripts on show, as the address, the menus and the followed file ask. `Saver` keeps them. */
import type { ScopeState, TclScope } from "tclscope/element";
import { messageOf } from "./dom.js";
import type { Draft } from "./draft-store.js";
import { momentOf } from "./moment.js";
import { notify, withdraw } from "./notices.js";
import { projectFields } from "./project.js";
import { Saver } from "./saver.js";
import { type Arrival, draftScript, homeScript, openingScript, scriptAt } from "./scripts.js";
import { currentVisit, homeUrl, newVisit, recallView, type Script, type Visit } from "./visit.js";

export interface PlaygroundOptions {
  /** An embedded playground neither reads nor writes drafts, and remembers nothing. */
  keepsDrafts: boolean;
  followed: Arrival["followed"];
}

/** Dispatches "show" whenever it gives the element a script. */
export class Playground extends EventTarget {
  readonly #saver: Saver | undefined;
  #visit = newVisit();
  /** Stands for the navigation whose script is still being unpacked or fetched. */
  #awaited: symbol | undefined;

  constructor(
    readonly scope: TclScope,
    private readonly options: PlaygroundOptions,
  ) {
    super();
    this.#saver = options.keepsDrafts ? new Saver(scope) : undefined;
    addEventListener("popstate", () => this.navigate({ isReturning: true }));
    scope.addEventListener("tcl-change", () => this.#changed());
  }

  /** Where the script on show came from, and which draft holds it. */
  get visit(): Visit {
    return this.#saver?.visit ?? this.#visit;
  }

  /** Whether the followed file is on show, as it is or with the person's changes. */
  get isOnFollowedFile(): boolean {
    return this.visit.origin === "followed file" && !this.#awaited;
  }

  /** Shows what the address and the history entry name. */
  async navigate({ isReturning = false } = {}): Promise<void> {
    const navigation = Symbol();
    this.#awaited = navigation;
    const visit = currentVisit();
    let script: Script | undefined;
    let problem: string | undefined;
    try {
      if (location.hash) script = await scriptAt(location.hash, visit);
    } catch (error) {
      problem = messageOf(error);
    }
    script ??= await this.#home(visit, isReturning);
    if (this.#awaited !== navigation) return;
    history.replaceState(script.visit, "", problem ? homeUrl() : undefined);
    this.#show(script);
    if (problem) notify("opening", problem);
  }

  /** Shows a script in a new history entry. */
  open(script: Script): void {
    history.pushState(script.visit, "", homeUrl());
    this.#show(script);
  }

  /** Shows a draft, unless the person types or goes elsewhere while its files are being read. */
  async openDraft(draft: Draft): Promise<void> {
    const navigation = Symbol();
    this.#awaited = navigation;
    const script = await draftScript(draft);
    if (this.#awaited === navigation) this.open(script);
  }

  /** The person's files begin a draft of their own, so that opening them loses nothing. */
  openFiles(fileName: string | undefined, source: ScopeState): void {
    this.open({ visit: newVisit({ fileName }), source });
    this.#saver?.saveTyping();
  }

  /** Shows the followed file anew. `change` takes the element from what it shows to the file. */
  showSavedFile(source: ScopeState, change: Partial<ScopeState>): void {
    const visit = newVisit({ origin: "followed file" });
    history.replaceState(visit, "");
    this.#show({ visit, source }, change);
  }

  /** Adds what the followed file's run has read from the disk. That alone begins no draft. */
  addReadFiles(source: ScopeState, files: ScopeState["files"]): void {
    this.scope.setState({ files });
    if (this.visit.draft) this.#saver?.changed();
    else this.#saver?.enter({ visit: this.visit, source });
  }

  /** Makes a change on the person's behalf, which is saved as their own changes are. */
  change(state: Partial<ScopeState>): void {
    this.scope.setState(state);
    this.#changed();
  }

  async #home(visit: Visit, isReturning: boolean): Promise<Script> {
    const { keepsDrafts, followed } = this.options;
    if (keepsDrafts) return homeScript(visit, { isReturning, followed });
    if (!followed) return openingScript(visit);
    return { visit: { id: visit.id, origin: "followed file" }, source: await followed() };
  }

  #show(script: Script, change?: Partial<ScopeState>): void {
    this.#awaited = undefined;
    withdraw("opening");
    this.#saver?.leave();
    const { source } = script;
    try {
      this.scope.setState(change ?? (this.#saver && recallView(script)) ?? source);
    } catch {
      this.#showWhatIsSound(source);
    }
    this.#visit = script.visit;
    this.#saver?.enter(script);
    this.dispatchEvent(new Event("show"));
  }

  /** The element refuses a damaged state whole, and the script is worth having without the damage. */
  #showWhatIsSound(source: ScopeState): void {
    const { code, dialect, carryOn = false } = source;
    try {
      this.scope.setState(momentOf(code, { dialect, carryOn, ...projectFields(source) }));
      notify(
        "link",
        "The console lines that came with this script are damaged, and were left out.",
      );
    } catch (error) {
      this.scope.setState(momentOf(code, { dialect, carryOn }));
      notify("link", `${messageOf(error)} Only the entry script is shown.`);
    }
  }

  #changed(): void {
    withdraw("opening");
    const hasTyped = this.#saver?.changed();
    // A link that is still being unpacked must not replace what has just been typed.
    if (hasTyped) this.#awaited = undefined;
  }
}
