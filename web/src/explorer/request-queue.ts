/** Background work pauses this often, so that the page can show how far it has got. */
const BACKGROUND_TICK_MS = 200;

export interface QueueListener {
  /** Runs after a request that has no other waiting behind it. */
  show(): Promise<void>;
  /** `show` has ended. More requests may have come in the meantime. */
  shown(): void;
  failed(error: unknown): void;
}

/**
 * Carries out requests in the order they were made, and shows the result only when no request is
 * waiting. So five quick steps go five steps, and draw once.
 */
export class RequestQueue {
  private last = Promise.resolve();
  /** The request that is under way counts too. */
  private waiting = 0;
  private hasBackgroundWork = false;

  constructor(private readonly listener: QueueListener) {}

  /** Background work does not make the queue busy. */
  get busy(): boolean {
    return this.waiting > Number(this.hasBackgroundWork);
  }

  /** No request is waiting behind the one that is under way. */
  get isOnLast(): boolean {
    return this.waiting === 1;
  }

  async settled(): Promise<void> {
    while (this.waiting > 0) await this.last;
  }

  add(request: () => Promise<void>): void {
    this.waiting += 1;
    const { show, shown, failed } = this.listener;
    this.last = this.last.then(async () => {
      await request().catch(failed);
      const { isOnLast } = this;
      if (isOnLast) await show().catch(failed);
      this.waiting -= 1;
      if (isOnLast) shown();
    });
  }

  /** If the queue is empty, repeats `slice` until it gives false, a tick ends or a request comes. */
  workInBackground(slice: () => Promise<boolean>): void {
    if (this.waiting > 0) return;
    this.hasBackgroundWork = true;
    this.add(async () => {
      const until = performance.now() + BACKGROUND_TICK_MS;
      try {
        while (this.isOnLast && performance.now() < until && (await slice()));
      } finally {
        this.hasBackgroundWork = false;
      }
    });
  }
}
