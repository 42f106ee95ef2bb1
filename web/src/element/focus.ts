/** What can hold the focus for a button that has gone, so that Tab goes on from near its place. */
const HOLDERS = ".card, section, .notes, .scope";

/** Keeps the focus in the element, where the keys work, and near where the user left it. */
export class FocusKeeper {
  /** The element that had the focus before this drawing, and then its ancestors. */
  private trail: Element[] = [];

  constructor(private readonly root: () => ParentNode) {}

  get focused(): Element | null {
    return (this.root() as ShadowRoot).activeElement;
  }

  /** Moves the focus from a button that is about to go to the card or pane around it. */
  handBack(): void {
    hold(this.focused?.closest(HOLDERS) ?? this.root().querySelector(".scope"));
  }

  beforeDrawing(): void {
    this.trail = [];
    for (let each = this.focused; each; each = each.parentElement) this.trail.push(each);
  }

  /** If the drawing removed what had the focus, the nearest holder that is left takes it. */
  afterDrawing(): void {
    const { trail } = this;
    this.trail = [];
    if (trail[0]?.isConnected !== false || this.focused) return;
    for (const each of trail) {
      // A holder that is hidden by now refuses the focus.
      if (!this.focused && each.isConnected && each.matches(HOLDERS)) hold(each);
    }
  }
}

function hold(holder: Element | null): void {
  if (!(holder instanceof HTMLElement)) return;
  if (!holder.hasAttribute("tabindex")) holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
}
