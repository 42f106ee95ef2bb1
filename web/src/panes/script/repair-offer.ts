import { html, nothing } from "lit";
import type { NamedFile, Project } from "../../project/project.js";
import { renderClose } from "../parts.js";
import type { Props } from "../props.js";
import { findRepair, type Repair } from "./repair.js";

export interface RepairProps extends Props<"project" | "keepFocus" | "redraw"> {
  /** Replaces the project, and goes to the end of its run. */
  replace(project: Project): void;
}

/** Offers to mend what a web page or a word processor has left in the open file. */
export class RepairOffer {
  private offer: (Repair & NamedFile) | undefined;
  /** The ids of the files that the user wants left as they are. */
  private readonly declined = new Set<number>();

  constructor(private readonly props: RepairProps) {}

  get isOpen(): boolean {
    return this.offer !== undefined;
  }

  /** Looks a file over. A declined offer is made again only if the text `isNew`. */
  consider(named: NamedFile | undefined, { isNew }: { isNew: boolean }): void {
    const offered = this.offer;
    this.offer = undefined;
    if (named && isNew) this.declined.delete(named.file.id);
    if (named && this.isScript(named) && !this.declined.has(named.file.id)) {
      const repair = findRepair(named.file.text);
      this.offer = repair && { ...repair, ...named };
    }
    if (offered || this.offer) queueMicrotask(() => this.props.redraw());
  }

  render(): unknown {
    const { offer, props } = this;
    if (!offer) return nothing;
    const apply = () => {
      props.keepFocus();
      const now = props.project().find(offer);
      if (now) props.replace(props.project().withText(now.name, offer.text));
    };
    const dismiss = () => {
      this.declined.add(offer.file.id);
      this.offer = undefined;
      props.redraw();
    };
    return html`
      <div class="offer" role="alert">
        <p>This script has ${offer.found}, which Tcl takes as ordinary text.</p>
        <button class="button small" @click=${apply}>Repair</button>
        ${renderClose("Leave it as it is", props, dismiss)}
      </div>
    `;
  }

  /** In a file of data, curly quotes are meant. */
  private isScript({ name }: NamedFile): boolean {
    return name === this.props.project().entryName || /\.(tcl|tm)$/i.test(name);
  }
}
