/** The room between the bar and something that has been scrolled out from under it. */
const CLEARANCE = 8;

/**
 * While the element's foot is below the window, its control bar sticks to the bottom of the window.
 * Browsers work out that place as if nothing were transformed, so in a slide show the bar would land
 * in the middle of the panes. Under a transform the bar therefore stays at the element's foot.
 */
export class Pinning {
  private bar: HTMLElement | null = null;
  private observers: (ResizeObserver | IntersectionObserver)[] = [];

  watch(bar: HTMLElement | null): void {
    if (bar === this.bar) return;
    this.bar = bar;
    for (const observer of this.observers) observer.disconnect();
    const scope = bar?.parentElement;
    if (!scope) return;
    const check = () => bar.classList.toggle("unpinned", surroundingsOf(scope).isTransformed);
    // No event tells of a transform, but one that matters changes how much of the element is seen.
    const threshold = [0, 0.25, 0.5, 0.75, 1];
    this.observers = [new ResizeObserver(check), new IntersectionObserver(check, { threshold })];
    for (const observer of this.observers) observer.observe(scope);
  }

  /** Scrolls the page if the bar has left the element's foot and lies over `element`. */
  uncover(element: Element): void {
    const scope = this.bar?.parentElement;
    if (!this.bar || !scope || this.bar.contains(element)) return;
    const bar = this.bar.getBoundingClientRect();
    if (bar.bottom > scope.getBoundingClientRect().bottom - 1) return;
    const { top, bottom } = element.getBoundingClientRect();
    // Of something tall, such as the editor's text, the start is enough.
    const distance = Math.min(bottom, top + innerHeight / 2) + CLEARANCE - bar.top;
    const scroller = surroundingsOf(scope).scroller ?? window;
    if (distance > 0) scroller.scrollBy({ top: distance, behavior: "instant" });
  }
}

/** The nearest ancestor that scrolls, unless that is the page, and whether a transform lies between. */
function surroundingsOf(scope: Element): { scroller?: Element; isTransformed: boolean } {
  let isTransformed = false;
  for (let each = parentOf(scope); each; each = parentOf(each)) {
    const { overflowY, transform, translate, rotate, scale } = getComputedStyle(each);
    const isPage = each === document.body || each === document.documentElement;
    if (!isPage && !["visible", "clip"].includes(overflowY)) {
      return { scroller: each, isTransformed };
    }
    isTransformed ||=
      !new DOMMatrix(transform).isIdentity ||
      [translate, rotate, scale].some((value) => value !== "none");
  }
  return { isTransformed };
}

/** The parent as the page is drawn, through slots and out of shadow roots. */
function parentOf(element: Element): Element | null {
  const parent = element.assignedSlot ?? element.parentNode;
  if (parent instanceof ShadowRoot) return parent.host;
  return parent instanceof Element ? parent : null;
}
