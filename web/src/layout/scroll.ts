/** Scrolling inside one pane. `scrollIntoView` would move the host page too. */
import { boxWithin } from "./measure.js";

/** A stretch of a pane's content, measured as `scrollTop` is. */
export interface Span {
  top: number;
  bottom: number;
}

/** The room that is left above and below what is brought into view. */
const MARGIN = 8;

/** Scrolls as little as it can. A span that is taller than the pane shows its start. */
export function scrollToShow(scroller: Element, { top, bottom }: Span): void {
  const { scrollTop, clientHeight } = scroller;
  const margin = Math.max(0, Math.min(MARGIN, (clientHeight - (bottom - top)) / 2));
  scroller.scrollTop = Math.min(Math.max(scrollTop, bottom + margin - clientHeight), top - margin);
}

/** Whether any of a span is in view, or would be if the pane had that height. */
export function isInView(scroller: Element, span: Span, height = scroller.clientHeight): boolean {
  return span.bottom > scroller.scrollTop && span.top < scroller.scrollTop + height;
}

/** The span of the last element that matches, as a list of none or one. */
export function spanOfLast(scroller: Element, selector: string): Span[] {
  const matches = [...scroller.querySelectorAll<HTMLElement>(selector)];
  return matches.slice(-1).map((element) => boxWithin(scroller, element));
}

/**
 * A pane gets lower when another one opens, and that would hide what is at its foot. This keeps the
 * spans that matter in view, unless the user had scrolled away from them. Where they do not all
 * fit, the last one wins. Nothing is measured until the pane's height changes.
 */
export class ShrinkGuard {
  private scroller: Element | null = null;
  private height = 0;
  private resizes: ResizeObserver | undefined;

  constructor(private readonly spansThatMatter: (scroller: Element) => Span[]) {}

  watch(scroller: Element | null): void {
    if (scroller === this.scroller) return;
    this.scroller = scroller;
    // A new pane may have lost some room already by the time it is first measured.
    this.height = Number.POSITIVE_INFINITY;
    this.resizes?.disconnect();
    if (!scroller) return;
    this.resizes = new ResizeObserver(() => this.resized(scroller));
    this.resizes.observe(scroller);
  }

  /** The pane has just been scrolled to suit its present height, and should stay so. */
  accept(): void {
    this.height = this.scroller?.clientHeight ?? 0;
  }

  private resized(scroller: Element): void {
    const before = this.height;
    this.height = scroller.clientHeight;
    if (this.height >= before || scroller.scrollHeight <= this.height) return;
    const seen = this.spansThatMatter(scroller).filter((span) => isInView(scroller, span, before));
    for (const span of seen) scrollToShow(scroller, span);
  }
}
