import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Explorer } from "../explorer/explorer.js";
import { Navigator } from "../explorer/navigator.js";
import type { ConsoleAction } from "../generated/data.js";
import { ShrinkGuard, spanOfLast } from "../layout/scroll.js";
import { ConsolePane } from "../panes/console/console.js";
import { ControlsPane } from "../panes/controls/controls.js";
import { renderExplanation } from "../panes/explanation/explanation.js";
import { HintsPane } from "../panes/hints/hints.js";
import { renderHistory } from "../panes/history/history.js";
import { ValuePane } from "../panes/history/value.js";
import { HostPane } from "../panes/host/host.js";
import { PicturePane } from "../panes/picture/picture.js";
import { ScriptPane } from "../panes/script/script.js";
import { TraceLogPane } from "../panes/trace-log/trace-log.js";
import { ChosenRow } from "./chosen-row.js";
import { renderDivider } from "./divider.js";
import { FocusKeeper } from "./focus.js";
import { handleKey } from "./keys.js";
import { Stacking } from "./stacking.js";

/** A name in the `panes` attribute. */
export type PaneName =
  "script" | "console" | "frames" | "namespaces" | "explanation" | "traces" | "host" | "controls";

/** What the panes need from the element that holds them. */
export interface WorkbenchHost {
  readonly renderRoot: HTMLElement | DocumentFragment;
  readonly readonly: boolean;
  readonly panes: string | null;
  readonly hints: string | null;
  readonly lessonUrl: string | null;
  requestUpdate(): void;
}

/** Lays the panes out, and is how one pane reaches the run and the other panes. */
export class Workbench {
  readonly navigator: Navigator;
  private readonly hints: HintsPane;
  readonly script = new ScriptPane(this);
  readonly console = new ConsolePane(this);
  readonly picture = new PicturePane(this);
  readonly hostApi = new HostPane(this);
  private readonly value = new ValuePane(this);
  private readonly traceLog = new TraceLogPane(this);
  private readonly controls = new ControlsPane(this);
  private readonly focus = new FocusKeeper(() => this.host.renderRoot);
  private readonly stacking = new Stacking(() => this.redraw());
  private readonly latestOutput = new ShrinkGuard((list) => spanOfLast(list, ":scope > *"));
  private readonly latestFiring = new ShrinkGuard((log) => spanOfLast(log, "tbody tr:not(.later)"));
  private chosenRow: ChosenRow | undefined;
  /** Why a file could not be opened. */
  notice: string | undefined;
  /** The selector of a note that the user has asked for, until it is in view. */
  opening: string | undefined;

  constructor(
    readonly host: WorkbenchHost,
    readonly explorer: Explorer,
    /** Called after the user edits the script. */
    readonly edited: () => void,
  ) {
    this.navigator = new Navigator(explorer, () => this.redraw());
    this.hints = new HintsPane(this);
  }

  shows(pane: PaneName): boolean {
    const named = this.host.panes?.trim();
    return !named || named.split(/[\s,]+/).includes(pane);
  }

  enter(action: ConsoleAction): void {
    this.navigator.release();
    this.explorer.enter(action);
  }

  redraw(): void {
    this.host.requestUpdate();
  }

  find<T extends Element = HTMLElement>(selector: string): T | null {
    return this.host.renderRoot.querySelector<T>(selector);
  }

  /** A button that is about to go hands the focus back, so that the keys keep working. */
  keepFocus(): void {
    this.focus.handBack();
  }

  render(): TemplateResult {
    const when = (pane: PaneName, render: () => unknown) => (this.shows(pane) ? render() : nothing);
    const { scene, outlook } = this.explorer;
    const hasSide = this.shows("script") || this.shows("console");
    const hasPicture = this.shows("frames") || this.shows("namespaces");
    const hasNotes = this.shows("explanation") || this.shows("traces") || this.hostApi.open;
    const hasStage = hasPicture || hasNotes;
    const hasBoth = this.shows("script") && this.shows("console");
    // Stacked, the picture lies between the two panes that change it, and Tab must find it there.
    const consoleIsBelow = this.stacking.isStacked && hasPicture;
    const consolePane = when("console", () => this.console.render());
    this.focus.beforeDrawing();
    return html`
      <div class="scope" ?data-reviewed=${this.hints.reviews.isCurrent} tabindex="-1" @keydown=${(event: KeyboardEvent) => handleKey(event, this)}
        @click=${(event: Event) => this.clicked(event)} @keyup=${(event: KeyboardEvent) => this.tabbed(event)}>
        ${this.renderAlert()} ${this.shows("script") ? nothing : this.script.renderStatus()}
        <div class="panes">
          <div class="side" ?hidden=${!hasSide}>
            ${when("script", () => this.script.render())}
            ${when("script", () => this.hints.render())}
            ${hasBoth ? renderDivider("Height of the script", "height") : nothing}
            ${consoleIsBelow ? nothing : consolePane}
          </div>
          ${hasSide && hasStage ? renderDivider("Width of the script", "width") : nothing}
          <div class="stage ${this.explorer.progress.steps === undefined ? "" : "stale"}" ?hidden=${!hasStage}>
            ${hasPicture ? guard([scene, outlook, this.host.panes], () => this.picture.render()) : nothing}
            ${hasPicture && hasNotes ? renderDivider("Height of the picture", "height") : nothing}
            ${consoleIsBelow ? consolePane : nothing}
            <div class="notes">
              ${this.value.render()} ${this.hostApi.render()} ${renderHistory(this)}
              ${when("explanation", () => renderExplanation(this))}
              ${when("traces", () => this.traceLog.render())}
            </div>
          </div>
        </div>
        ${when("controls", () => this.controls.render())}
      </div>
    `;
  }

  /** The work that needs the new DOM: marks, arrows and scroll positions. */
  updated(): void {
    this.stacking.updated(this.find(".scope"));
    this.focus.afterDrawing();
    this.script.updated();
    this.hints.updated();
    this.console.updated();
    this.picture.updated();
    this.traceLog.updated();
    this.controls.updated();
    this.latestOutput.watch(this.find(".transcript"));
    this.latestFiring.watch(this.find(".traces .note-body"));
    if (!this.explorer.busy) this.revealWhatWasAskedFor();
  }

  disconnect(): void {
    this.navigator.pause();
    this.script.disconnect();
    this.hints.reviews.stop();
    this.picture.disconnect();
    this.stacking.updated(null);
    for (const each of [this.controls.pinning, this.latestOutput, this.latestFiring])
      each.watch(null);
  }

  private clicked(event: Event): void {
    this.chosenRow = ChosenRow.of(event);
    if (this.chosenRow) this.redraw();
  }

  /** The browser scrolls to what Tab reaches, but does not know that the control bar hides it. */
  private tabbed({ key, target }: KeyboardEvent): void {
    if (key === "Tab") this.controls.pinning.uncover(target as Element);
  }

  /** In a low or narrow element, a note can open far from its click, and a clicked row can move away. */
  private revealWhatWasAskedFor(): void {
    const note = this.opening ? this.find(this.opening) : null;
    const wanted = note ?? this.chosenRow?.recover(this.focus.focused);
    this.chosenRow = undefined;
    if (note) this.opening = undefined;
    if (!wanted) return;
    wanted.scrollIntoView({ block: "nearest", behavior: "instant" });
    this.controls.pinning.uncover(wanted);
  }

  private renderAlert(): unknown {
    const message = this.notice ?? this.explorer.failure;
    if (!message) return nothing;
    const dismiss = () => {
      if (!this.notice) this.explorer.load({});
      this.notice = undefined;
      this.keepFocus();
      this.redraw();
    };
    return html`
      <div class="alert" role="alert" part="alert">
        <p>${message}</p>
        <button class="button small" @click=${dismiss}>${this.notice ? "Dismiss" : "Try again"}</button>
      </div>
    `;
  }
}
