/** What the element shows: a place named by the URL's fragment, the followed file, or a draft. */
import type { ScopeState, TclScope } from "tclscope/element";
import { messageOf } from "./dom.js";
import { draftToResume, ownsDraft, saveDraft } from "./drafts.js";
import { openingExample } from "./examples.js";
import { notify, withdraw } from "./notices.js";

/** Gives the moment for `#NAME=value`, or throws a sentence that says why there is none. */
export type Place = (value: string) => ScopeState | Promise<ScopeState>;

export interface PlaygroundOptions {
  places: Map<string, Place>;
  /** An embedded playground neither reads nor writes drafts. */
  keepsDrafts: boolean;
  /** What a URL with no fragment shows in place of a draft. */
  home?: () => Promise<ScopeState>;
}

/** Dispatches "show" whenever it gives the element another script or dialect. */
export class Playground extends EventTarget {
  #navigations = 0;

  constructor(
    readonly scope: TclScope,
    private readonly options: PlaygroundOptions,
  ) {
    super();
    addEventListener("popstate", () => this.navigate());
    scope.addEventListener("tcl-change", () => this.#changed());
    // Steps come many times a second, so the place in the run is saved only on leaving.
    addEventListener("pagehide", () => {
      if (options.keepsDrafts && ownsDraft()) saveDraft(scope.getState());
    });
  }

  /** Shows what the URL names. */
  async navigate(): Promise<void> {
    const navigation = ++this.#navigations;
    const superseded = () => navigation !== this.#navigations;
    withdraw("link");
    if (location.hash) {
      try {
        const moment = await this.#momentAt(location.hash.slice(1));
        if (!superseded()) this.open(moment);
        return;
      } catch (error) {
        if (superseded()) return;
        notify("link", messageOf(error));
      }
      dropFragment();
    }
    const { home, keepsDrafts } = this.options;
    const moment = home ? await home() : keepsDrafts ? draftToResume() : undefined;
    if (!superseded()) this.open(moment ?? openingExample);
  }

  /** Shows a whole moment that came from outside. */
  open(moment: ScopeState): void {
    try {
      this.show(moment);
    } catch {
      // Only the branch is left for the element to refuse, and the script is worth having without.
      this.show({ ...moment, branch: [], step: null });
      notify(
        "link",
        "The console lines that came with this script are damaged, and were left out.",
      );
    }
  }

  show(state: Partial<ScopeState>): void {
    this.scope.setState(state);
    this.dispatchEvent(new Event("show"));
  }

  /** Makes a change on the person's behalf, which is saved as their own edits are. */
  change(state: Partial<ScopeState>): void {
    this.show(state);
    this.#changed();
  }

  #changed(): void {
    if (!this.options.keepsDrafts) return;
    // A link that is still being unpacked must not replace what has just been typed.
    this.#navigations++;
    const fromLink = location.hash.startsWith("#share=") || undefined;
    // The fragment names what was opened, which is no longer what is shown.
    dropFragment();
    saveDraft(this.scope.getState(), { fromLink });
  }

  #momentAt(fragment: string): ReturnType<Place> {
    const [, name = "", value = ""] = /^(\w+)=(.*)$/s.exec(fragment) ?? [];
    const place = this.options.places.get(name);
    if (!place) throw new Error("This link is damaged: it names nothing that the playground has.");
    return place(value);
  }
}

function dropFragment(): void {
  if (location.hash) history.replaceState(history.state, "", location.pathname + location.search);
}
