import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ConsoleAction } from "../generated/data.js";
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
import { renderDivider } from "./divider.js";
import type { Explorer } from "./explorer.js";
import { handleKey } from "./keys.js";
import { Navigator } from "./navigator.js";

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
    this.find(".scope")?.focus({ preventScroll: true });
  }

  render(): TemplateResult {
    const when = (pane: PaneName, render: () => unknown) => (this.shows(pane) ? render() : nothing);
    const { scene, outlook } = this.explorer;
    const hasSide = this.shows("script") || this.shows("console");
    const hasPicture = this.shows("frames") || this.shows("namespaces");
    const hasNotes = this.shows("explanation") || this.shows("traces") || this.hostApi.open;
    const hasStage = hasPicture || hasNotes;
    const hasBoth = this.shows("script") && this.shows("console");
    return html`
      <div class="scope" ?data-reviewed=${this.hints.reviews.isCurrent} tabindex="-1" @keydown=${(event: KeyboardEvent) => handleKey(event, this)}>
        ${this.renderAlert()} ${this.shows("script") ? nothing : this.script.renderStatus()}
        <div class="panes">
          <div class="side" ?hidden=${!hasSide}>
            ${when("script", () => this.script.render())}
            ${when("script", () => this.hints.render())}
            ${hasBoth ? renderDivider("Height of the script", "height") : nothing}
            ${when("console", () => this.console.render())}
          </div>
          ${hasSide && hasStage ? renderDivider("Width of the script", "width") : nothing}
          <div class="stage ${this.explorer.progress.steps === undefined ? "" : "stale"}" ?hidden=${!hasStage}>
            ${hasPicture ? guard([scene, outlook, this.host.panes], () => this.picture.render()) : nothing}
            ${hasPicture && hasNotes ? renderDivider("Height of the picture", "height") : nothing}
            <div class="notes">
              ${this.value.render()} ${renderHistory(this)} ${this.hostApi.render()}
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
    this.script.updated();
    this.hints.updated();
    this.console.updated();
    this.picture.updated();
    this.traceLog.updated();
    this.controls.updated();
    this.revealOpenedNote();
  }

  disconnect(): void {
    this.navigator.pause();
    this.script.disconnect();
    this.hints.reviews.stop();
    this.picture.disconnect();
  }

  /** In a low or narrow element, a note can open far from the click that asked for it. */
  private revealOpenedNote(): void {
    const note = this.opening && this.find(this.opening);
    if (!note || this.explorer.busy) return;
    this.opening = undefined;
    note.scrollIntoView({ block: "nearest" });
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
