/** What the learner has done, in local storage: one key for each lesson. */

const PREFIX = "tclscope:lesson:";
const FORMAT = 1;

export interface Progress {
  /** The place of the chosen prediction in its list. */
  choice: number | null;
  /** The question's script has been run to its end with a prediction made. */
  answered: boolean;
  solved: boolean;
  /** The learner's version of a part's script, by the part's id. Other files are under `ID:project`. */
  scripts: Record<string, string>;
  /** What "Start over" replaced. */
  setAside: Record<string, string>;
}

const NONE: Progress = { choice: null, answered: false, solved: false, scripts: {}, setAside: {} };

/** One lesson's progress. If storage fails, it lasts as long as the page. */
export class ProgressStore {
  #unsaved: Progress | undefined;
  readonly key: string;

  constructor(
    slug: string,
    private readonly onSave: (saved: boolean) => void = () => {},
  ) {
    this.key = PREFIX + slug;
  }

  /** Read afresh each time, as another tab may have written. */
  get now(): Progress {
    return this.#unsaved ?? this.#read().progress;
  }

  get isUnreadable(): boolean {
    return this.#read().unreadable !== undefined;
  }

  update(changes: Partial<Progress>): void {
    const progress = { ...this.now, ...changes };
    try {
      // It may be a later format's, or hold text that can be recovered by hand.
      const { unreadable } = this.#read();
      if (unreadable !== undefined) localStorage.setItem(`${this.key}:unreadable`, unreadable);
      localStorage.setItem(this.key, JSON.stringify({ format: FORMAT, ...progress }));
      if (this.#unsaved) this.onSave(true);
      this.#unsaved = undefined;
    } catch {
      this.#unsaved = progress;
      this.onSave(false);
    }
  }

  #read(): { progress: Progress; unreadable?: string } {
    const text = storedText(this.key);
    if (text === null) return { progress: NONE };
    const progress = parseProgress(text);
    return progress ? { progress } : { progress: NONE, unreadable: text };
  }
}

export function isDone(slug: string): boolean {
  return new ProgressStore(slug).now.solved;
}

export function forgetProgress(): void {
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX)) localStorage.removeItem(key);
    }
  } catch {
    // Blocked storage holds nothing.
  }
}

function parseProgress(text: string): Progress | undefined {
  try {
    const { format, choice, answered, solved, scripts, setAside } = JSON.parse(text);
    const valid =
      format === FORMAT &&
      (choice === null || Number.isInteger(choice)) &&
      [answered, solved].every((flag) => typeof flag === "boolean") &&
      [scripts, setAside].every(isTextById);
    return valid ? { choice, answered, solved, scripts, setAside } : undefined;
  } catch {
    return undefined;
  }
}

function isTextById(data: unknown): boolean {
  if (typeof data !== "object" || data === null) return false;
  return Object.values(data).every((text) => typeof text === "string");
}

function storedText(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}
