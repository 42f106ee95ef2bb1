/** A quicker run shows no progress at all, so that typing does not make the page flicker. */
const TICK_MS = 200;

/** How far a slow recording has got, at a pace that can be read. */
export class Progress {
  /** Undefined unless a recording is taking a while. */
  steps: number | undefined;
  private latest = 0;
  private underWay = 0;
  private ticker: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly changed: () => void) {}

  async of<Result>(record: (report: (steps: number) => void) => Promise<Result>): Promise<Result> {
    this.underWay += 1;
    this.latest = 0;
    this.ticker ??= setInterval(() => this.show(this.latest), TICK_MS);
    try {
      return await record((steps) => {
        this.latest = steps;
      });
    } finally {
      this.underWay -= 1;
      if (this.underWay === 0) {
        clearInterval(this.ticker);
        this.ticker = undefined;
        this.show(undefined);
      }
    }
  }

  private show(steps: number | undefined): void {
    if (steps === this.steps) return;
    this.steps = steps;
    this.changed();
  }
}
