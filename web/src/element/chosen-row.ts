/** The rows that lead to a step: a firing, an entry of a history and a line in the console. */
const ROWS = "tbody tr, .history li, button.line";

/**
 * The row that the user has just clicked, tapped or pressed Enter on. Going to its step redraws its
 * list, in which it may get another place, and on a phone it resizes the picture above the list.
 */
export class ChosenRow {
  private readonly pane: Element | null;
  private readonly step: string | undefined;

  /** Undefined if the click was on no such row. */
  static of({ target }: Event): ChosenRow | undefined {
    const clicked = (target as Element).closest("button, tbody tr");
    const row = clicked?.matches(".step-link, .line, tr") && clicked.closest(ROWS);
    return row ? new ChosenRow(row) : undefined;
  }

  private constructor(private readonly row: Element) {
    this.pane = row.closest("section");
    this.step = stepOf(row);
  }

  /** Finds the row in its redrawn list, and brings the focus along unless the user has moved it. */
  recover(focused: Element | null): Element | undefined {
    const rows = [this.row, ...(this.pane?.querySelectorAll(ROWS) ?? [])];
    const row = rows.find((each) => each.isConnected && stepOf(each) === this.step);
    if (focused === this.pane || this.row.contains(focused)) {
      row?.querySelector<HTMLElement>(".step-link")?.focus({ preventScroll: true });
    }
    return row;
  }
}

function stepOf(row: Element): string | undefined {
  return row.querySelector(".step-link")?.textContent ?? undefined;
}
