import { html, type TemplateResult } from "lit";
import { ArrowLayer } from "../../arrows/layer.js";
import { isInView, ShrinkGuard, scrollToShow, spanOfLast } from "../../layout/scroll.js";
import type { Scene } from "../../scenes/scene.js";
import { scrollWithin } from "../parts.js";
import { renderInterpreters } from "./interpreters.js";
import type { PictureProps } from "./props.js";
import { readStill } from "./still.js";

const RUNNING = ".frame.running";
const CHANGED = ".row.changed";
/** The name whose history is open. */
const CHOSEN = ".name[aria-pressed=true]";

/** Frames and namespaces, with the gutter between them in which the arrows run. */
export class PicturePane {
  private readonly arrows = new ArrowLayer();
  private readonly guard = new ShrinkGuard((viewport) =>
    [CHOSEN, RUNNING, `${RUNNING} ${CHANGED}`].flatMap((each) => spanOfLast(viewport, each)),
  );
  private resizes: ResizeObserver | undefined;
  private watched: Element[] = [];
  private drawn: Scene | undefined;
  private revealed: unknown;

  constructor(private readonly props: PictureProps) {}

  render(): TemplateResult {
    const { props } = this;
    const scene = props.scene();
    const preview = scene?.preview?.ok ? scene.preview : undefined;
    const picture = (preview ?? scene?.moment)?.picture;
    const both = props.shows("frames") && props.shows("namespaces");
    const light = (event: Event) => this.arrows.light((event.target as Element).closest(".row"));
    const unlight = () => this.arrows.light(null);
    return html`
      <div class="viewport" role="group" aria-label="Picture" tabindex="0" @scroll=${() => this.arrows.draw()}>
        <div class="picture ${both ? "both" : ""} ${preview ? "preview" : ""}"
          @pointerover=${light} @pointerleave=${unlight} @focusin=${light} @focusout=${unlight}>
          ${renderInterpreters(picture, props)}
          <svg class="arrows" aria-hidden="true"></svg>
        </div>
      </div>
    `;
  }

  updated(): void {
    const scene = this.props.scene();
    const viewport = this.props.find(".viewport");
    const columns = [...(viewport?.querySelectorAll(".column") ?? [])];
    const isNew = this.watch(viewport ? [viewport, ...columns] : []);
    this.guard.watch(viewport);
    if (!viewport || (scene === this.drawn && !isNew)) return;
    this.drawn = scene;
    this.arrows.attach(viewport.querySelector(".picture"));
    this.pinColumns();
    // Only a new moment scrolls the picture: opening a fold or a history does not.
    const subject = scene?.preview ?? scene?.moment.bookmark;
    if (JSON.stringify(subject) !== this.revealed) {
      reveal(viewport);
      this.guard.accept();
    }
    this.revealed = JSON.stringify(subject);
    this.arrows.draw();
  }

  /** Lets `read` measure the picture as it lies with no scrolling, pointing or transform. */
  unscrolled<Result>(read: (picture: HTMLElement) => Result): Result {
    const picture = this.props.find(".picture");
    if (!picture) throw new Error("Neither frames nor namespaces are on show.");
    return readStill(picture, read);
  }

  disconnect(): void {
    this.watch([]);
    this.guard.watch(null);
  }

  /** Returns whether these differ from the elements watched so far. */
  private watch(elements: Element[]): boolean {
    const { watched } = this;
    if (elements.length === watched.length && elements.every((each, i) => each === watched[i])) {
      return false;
    }
    this.watched = elements;
    this.resizes?.disconnect();
    this.resizes ??= new ResizeObserver(() => {
      this.pinColumns();
      this.arrows.draw();
    });
    for (const element of elements) this.resizes.observe(element);
    return true;
  }

  /** The shorter column scrolls until its end is in view, and then stays while the other goes on. */
  private pinColumns(): void {
    const [viewport, ...columns] = this.watched as HTMLElement[];
    const spare = columns.map((column) => (viewport?.clientHeight ?? 0) - column.offsetHeight);
    viewport?.classList.toggle("overflowing", viewport.scrollHeight > viewport.clientHeight);
    columns.forEach((column, index) => {
      column.style.setProperty("--spare", `${spare[index]}px`);
    });
  }
}

/** Scrolls to the running frame and to what the step changed. */
function reveal(viewport: HTMLElement): void {
  if (viewport.scrollHeight <= viewport.clientHeight) return;
  // A column moves as it sticks, so the frame is measured afresh each time.
  const running = () => spanOfLast(viewport, RUNNING);
  for (const frame of running()) scrollToShow(viewport, frame);
  const changed = viewport.querySelector(CHANGED);
  if (!changed) return;
  scrollWithin(viewport, changed);
  // Where the columns are stacked, a namespace is seldom near the frame, and the change comes first.
  const namespaces = changed.closest(".namespaces");
  if (namespaces && getComputedStyle(namespaces).position !== "sticky") return;
  // Elsewhere the frame does: all of it if it fits, and otherwise at least a part.
  for (const frame of running()) {
    const fits = frame.bottom - frame.top <= viewport.clientHeight;
    if (fits || !isInView(viewport, frame)) scrollToShow(viewport, frame);
  }
}
