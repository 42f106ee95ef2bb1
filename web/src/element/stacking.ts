/** Below this width the panes stack. The container queries in the styles use the same figure. */
const STACKS_BELOW = 720;

/**
 * Knows whether the panes are stacked. Styles alone could draw the console under the picture, but
 * Tab and screen readers follow the order of the DOM, so the console is rendered in another place.
 */
export class Stacking {
  isStacked = false;
  private scope: Element | null = null;
  private resizes: ResizeObserver | undefined;
  /** The input that was being typed in when the console had to move, as when a phone is turned. */
  private typedIn: HTMLTextAreaElement | null | undefined;

  constructor(private readonly changed: () => void) {}

  updated(scope: Element | null): void {
    const { typedIn } = this;
    this.typedIn = undefined;
    if (typedIn && !typedIn.isConnected) {
      const input = scope?.querySelector<HTMLTextAreaElement>(".command textarea");
      input?.setSelectionRange(typedIn.selectionStart, typedIn.selectionEnd);
      input?.focus({ preventScroll: true });
    }
    if (scope === this.scope) return;
    this.scope = scope;
    this.resizes?.disconnect();
    if (!scope) return;
    this.resizes = new ResizeObserver(([entry]) => this.resized(entry?.contentRect.width ?? 0));
    this.resizes.observe(scope);
  }

  private resized(width: number): void {
    const isStacked = width < STACKS_BELOW;
    // An element that is hidden, as on another slide, has no width.
    if (width === 0 || isStacked === this.isStacked) return;
    this.isStacked = isStacked;
    this.typedIn = this.scope?.querySelector<HTMLTextAreaElement>(".command textarea:focus");
    this.changed();
  }
}
