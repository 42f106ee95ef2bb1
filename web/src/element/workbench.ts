import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Explorer } from "../explorer/explorer.js";
import { Navigator } from "../explorer/navigator.js";
import { Reviews } from "../explorer/reviews.js";
import { ShrinkGuard, spanOfLast } from "../layout/scroll.js";
import type { PaneName } from "../panes/props.js";
import { ChosenRow } from "./chosen-row.js";
import { renderDivider } from "./divider.js";
import { FocusKeeper } from "./focus.js";
import { createPanes, type Panes } from "./panes.js";
import { Stacking } from "./stacking.js";

/** What the workbench needs from the element that holds it. */
export interface WorkbenchHost {
  readonly renderRoot: HTMLElement | DocumentFragment;
  readonly readonly: boolean;
  readonly panes: string | null;
  readonly hints: string | null;
  readonly lessonUrl: string | null;
  requestUpdate(): void;
}

/** Lays the panes out, and keeps the focus and the scroll positions through each drawing. */
export class Workbench {
  readonly navigator: Navigator;
  readonly panes: Panes;
  private readonly reviews: Reviews;
  private readonly focus = new FocusKeeper(() => this.host.renderRoot);
  private readonly stacking = new Stacking(() => this.host.requestUpdate());
  private readonly latestOutput = new ShrinkGuard((list) => spanOfLast(list, ":scope > *"));
  private readonly latestFiring = new ShrinkGuard((log) => spanOfLast(log, "tbody tr:not(.later)"));
  private chosenRow: ChosenRow | undefined;
  /** Why a file could not be opened. */
  notice: string | undefined;
  /** The set-up that the page gave as a property. The Project panel does not show it. */
  authorsSetup: string | undefined;
  /** The selector of a note that the user has asked for, until it is in view. */
  private opening: string | undefined;
  /** A note that came into view while its history was being searched for, and where it was then. */
  private growing: { note: Element; top: number } | undefined;

  constructor(
    private readonly host: WorkbenchHost,
    private readonly explorer: Explorer,
    /** Called after the user edits the script. */
    edited: () => void,
  ) {
    const redraw = () => host.requestUpdate();
    const wantsHints = () => host.hints !== "off" && this.shows("script");
    this.navigator = new Navigator(explorer, redraw);
    this.reviews = new Reviews(explorer, wantsHints, redraw);
    this.panes = createPanes(explorer, this.navigator, this.reviews, {
      readonly: () => host.readonly,
      lessonUrl: () => host.lessonUrl,
      hidesSetup: () =>
        Boolean(this.authorsSetup) && this.authorsSetup === explorer.project.settings.setup,
      shows: (pane) => this.shows(pane),
      revealNote: (selector) => {
        this.opening = selector;
      },
      keepFocus: () => this.focus.handBack(),
      find: (selector) => this.find(selector),
      redraw,
      edited,
    });
  }

  render(): TemplateResult {
    const { panes } = this;
    const when = (pane: PaneName, render: () => unknown) => (this.shows(pane) ? render() : nothing);
    const { scene, outlook } = this.explorer;
    const hasSide = this.shows("script") || this.shows("console");
    const hasPicture = this.shows("frames") || this.shows("namespaces");
    const hasPanels = panes.hostApi.open || panes.project.open || panes.hasWritten();
    const hasNotes = this.shows("explanation") || this.shows("traces") || hasPanels;
    const hasStage = hasPicture || hasNotes;
    const hasBoth = this.shows("script") && this.shows("console");
    // Stacked, the picture lies between the two panes that change it, and Tab must find it there.
    const consoleIsBelow = this.stacking.isStacked && hasPicture;
    const consolePane = when("console", () => panes.console.render());
    this.focus.beforeDrawing();
    return html`
      <div class="scope" ?data-reviewed=${this.reviews.isCurrent} tabindex="-1" @keydown=${(event: KeyboardEvent) => panes.controls.press(event)}
        @click=${(event: Event) => this.clicked(event)} @keyup=${(event: KeyboardEvent) => this.tabbed(event)}>
        ${this.renderAlert()} ${this.shows("script") ? nothing : panes.script.renderStatus()}
        <div class="panes">
          <div class="side" ?hidden=${!hasSide}>
            ${when("script", () => panes.script.render())}
            ${when("script", () => panes.hints.render())}
            ${hasBoth ? renderDivider("Height of the script", "height") : nothing}
            ${consoleIsBelow ? nothing : consolePane}
          </div>
          ${hasSide && hasStage ? renderDivider("Width of the script", "width") : nothing}
          <div class="stage ${this.explorer.progress.steps === undefined ? "" : "stale"}" ?hidden=${!hasStage}>
            ${hasPicture ? guard([scene, outlook, this.host.panes], () => panes.picture.render()) : nothing}
            ${hasPicture && hasNotes ? renderDivider("Height of the picture", "height") : nothing}
            ${consoleIsBelow ? consolePane : nothing}
            <div class="notes">
              ${panes.project.render()} ${panes.value.render()} ${panes.hostApi.render()} ${panes.renderHistory()}
              ${when("explanation", panes.renderExplanation)}
              ${when("traces", () => panes.traceLog.render())}
              ${panes.renderWritten()}
            </div>
          </div>
        </div>
        ${when("controls", () => panes.controls.render())}
      </div>
    `;
  }

  /** The work that needs the new DOM: marks, arrows and scroll positions. */
  updated(): void {
    const { panes } = this;
    this.stacking.updated(this.find(".scope"));
    this.focus.afterDrawing();
    panes.script.updated();
    this.reviews.update();
    panes.hints.updated();
    panes.project.updated();
    panes.console.updated();
    panes.picture.updated();
    panes.traceLog.updated();
    panes.controls.updated();
    this.latestOutput.watch(this.find(".transcript"));
    this.latestFiring.watch(this.find(".traces .note-body"));
    if (!this.explorer.busy) this.revealWhatWasAskedFor();
  }

  disconnect(): void {
    const { panes } = this;
    this.navigator.pause();
    panes.script.disconnect();
    this.reviews.stop();
    panes.picture.disconnect();
    this.stacking.updated(null);
    for (const each of [panes.controls.pinning, this.latestOutput, this.latestFiring])
      each.watch(null);
  }

  private shows(pane: PaneName): boolean {
    const named = this.host.panes?.trim();
    return !named || named.split(/[\s,]+/).includes(pane);
  }

  private find<T extends Element = HTMLElement>(selector: string): T | null {
    return this.host.renderRoot.querySelector<T>(selector);
  }

  private clicked(event: Event): void {
    this.chosenRow = ChosenRow.of(event);
    if (this.chosenRow) this.host.requestUpdate();
  }

  /** The browser scrolls to what Tab reaches, but does not know that the control bar hides it. */
  private tabbed({ key, target }: KeyboardEvent): void {
    if (key === "Tab") this.panes.controls.pinning.uncover(target as Element);
  }

  /** In a low or narrow element, a note can open far from its click, and a clicked row can move away. */
  private revealWhatWasAskedFor(): void {
    const note = this.opening ? this.find(this.opening) : this.grownNote();
    const wanted = note ?? this.chosenRow?.recover(this.focus.focused);
    this.chosenRow = undefined;
    if (note) this.opening = undefined;
    if (!wanted) return;
    wanted.scrollIntoView({ block: "nearest", behavior: "instant" });
    this.panes.controls.pinning.uncover(wanted);
    if (note && this.isSearching) this.growing = { note, top: note.getBoundingClientRect().top };
  }

  private get isSearching(): boolean {
    return typeof this.explorer.scene?.searched === "number";
  }

  /** A history that has just got its rows is brought into view again, unless the user has scrolled. */
  private grownNote(): Element | null {
    const { growing } = this;
    if (!growing || this.isSearching) return null;
    this.growing = undefined;
    return growing.note.getBoundingClientRect().top === growing.top ? growing.note : null;
  }

  private renderAlert(): unknown {
    const message = this.notice ?? this.explorer.failure;
    if (!message) return nothing;
    const dismiss = () => {
      if (!this.notice) this.explorer.load({});
      this.notice = undefined;
      this.focus.handBack();
      this.host.requestUpdate();
    };
    return html`
      <div class="alert" role="alert" part="alert">
        <p>${message}</p>
        <button class="button small" @click=${dismiss}>${this.notice ? "Dismiss" : "Try again"}</button>
      </div>
    `;
  }
}
