import type {
  ConsoleAction,
  ConsoleEntry,
  DepthProfile,
  Firing,
  FiringFilter,
  FrameBox,
  History,
  Listing,
  ListWindow,
  Moment,
  OutputLine,
  Page,
  Picture,
  Preview,
  Row,
  RunSummary,
} from "../generated/data.js";
import type { RemoteRun } from "../worker/types.js";

/** A run, with what it was recorded from. */
export interface Recording {
  run: RemoteRun;
  source: string;
  entries: ConsoleEntry[];
}

/** All that the panes draw. Its parts are of one step of one run, and it is replaced whole. */
export interface Scene extends Recording {
  summary: RunSummary;
  moment: Moment;
  profile: DepthProfile;
  log: Page<Firing>;
  output: Page<OutputLine>;
  history: History | null;
  /** The whole of a value that its row cuts short. */
  value: string | null;
  preview: Preview | null;
  /** The frame that the console acts in, when it is not the current one. */
  chosenFrame: FrameBox | undefined;
}

/** What the user has chosen to look at. A page that starts at null shows its list's end. */
export interface Outlook {
  windows: ListWindow[];
  builtins: boolean;
  logFilter: FiringFilter;
  /** List the firings after the step in view too. */
  logAhead: boolean;
  logFrom: number | null;
  outputFrom: number | null;
  history: RowName | null;
  historyFrom: number;
  /** The row whose whole value is on show. */
  value: { id: number; name: string } | null;
  /** The `id` of the frame chosen for the console. */
  frame: number | null;
  /** The console line being typed. */
  draft: ConsoleAction | null;
}

/** Names a row in a way that outlasts an edit, as its `id` does not. */
export interface RowName {
  /** The `key` of the row's listing. */
  list: string;
  name: string;
}

export const defaultOutlook: Outlook = {
  windows: [],
  builtins: false,
  logFilter: {},
  logAhead: false,
  logFrom: null,
  outputFrom: null,
  history: null,
  historyFrom: 0,
  value: null,
  frame: null,
  draft: null,
};

/** The choices that hold for one step only. */
export const AT_NEW_STEP = { logFrom: null, outputFrom: null, value: null };

/** How many items of a long list cross from the worker at a time. */
export const PAGE_SIZE = 50;
export const OUTPUT_PAGE_SIZE = 200;
const DEPTH_BUCKETS = 400;

/** Asks one run for scenes. An answer is reused for as long as its question stays the same. */
export class SceneLoader {
  private readonly answers = new Map<string, { question: string; answer: unknown }>();
  /** Where each chosen row was first seen, so that its history stays when the variable has gone. */
  private readonly found = new WeakMap<RowName, { step: number; id: number }>();

  constructor(readonly recording: Recording) {}

  async load(step: number, outlook: Outlook): Promise<Scene> {
    const { windows, builtins, value, draft } = outlook;
    // Each wait for the worker may cost a frame, so all that can be is asked for at once.
    const [moment, profile, log, allOutput] = await Promise.all([
      this.ask("moment", step, { windows, builtins }),
      this.ask("depthProfile", DEPTH_BUCKETS),
      this.loadLog(step, outlook),
      this.loadShortOutput(),
    ]);
    const chosenFrame = moment.picture.frames.items.find(
      (frame) => frame.id === outlook.frame && !frame.current,
    );
    const frame = chosenFrame?.position ?? null;
    const [output, history, wholeValue, preview] = await Promise.all([
      allOutput
        ? { from: 0, total: moment.outputLines, items: allOutput.slice(0, moment.outputLines) }
        : this.loadOutput(moment.outputLines, outlook.outputFrom),
      this.loadHistory(moment, outlook),
      value && this.ask("fullValue", step, value.id),
      draft && this.ask("preview", step, frame, draft, { windows, builtins }),
    ]);
    return {
      ...this.recording,
      summary: this.recording.run.summary,
      moment,
      profile,
      log,
      output,
      history,
      value: wholeValue,
      preview,
      chosenFrame,
    };
  }

  private loadHistory(moment: Moment, outlook: Outlook): Promise<History | null> | null {
    const chosen = outlook.history;
    if (!chosen) return null;
    if (!this.found.has(chosen)) {
      const row = rowLists(moment.picture)
        .find((list) => list.key === chosen.list)
        ?.items.find((each) => each.name === chosen.name);
      if (row) this.found.set(chosen, { step: moment.number, id: row.id });
    }
    const row = this.found.get(chosen);
    return row ? this.ask("history", row.step, row.id, outlook.historyFrom, PAGE_SIZE) : null;
  }

  private async loadLog(step: number, outlook: Outlook): Promise<Page<Firing>> {
    const { firings, skippedFirings } = this.recording.run.summary;
    if (firings + skippedFirings === 0) return { from: 0, total: 0, items: [] };
    const filter = outlook.logAhead ? outlook.logFilter : { ...outlook.logFilter, until: step };
    const first = await this.ask("traceLog", filter, outlook.logFrom ?? 0, PAGE_SIZE);
    if (outlook.logFrom !== null || first.total <= PAGE_SIZE) return first;
    return this.recording.run.traceLog(filter, first.total - PAGE_SIZE, PAGE_SIZE);
  }

  /** The whole run's output, if it fits on one page. */
  private async loadShortOutput(): Promise<OutputLine[] | null> {
    const { outputLines } = this.recording.run.summary;
    if (outputLines > OUTPUT_PAGE_SIZE) return null;
    return outputLines === 0 ? [] : (await this.ask("output", 0, outputLines)).items;
  }

  private async loadOutput(total: number, start: number | null): Promise<Page<OutputLine>> {
    const from = start ?? Math.max(0, total - OUTPUT_PAGE_SIZE);
    const count = Math.max(0, Math.min(OUTPUT_PAGE_SIZE, total - from));
    return { ...(await this.ask("output", from, count)), total };
  }

  private ask<Name extends Exclude<keyof RemoteRun, "summary">>(
    name: Name,
    ...args: Parameters<RemoteRun[Name]>
  ): ReturnType<RemoteRun[Name]> {
    const question = JSON.stringify(args);
    if (this.answers.get(name)?.question !== question) {
      const { run } = this.recording;
      this.answers.set(name, { question, answer: Reflect.apply(run[name], run, args) });
    }
    return this.answers.get(name)?.answer as ReturnType<RemoteRun[Name]>;
  }
}

function rowLists({ frames, coroutines, namespaces }: Picture): Listing<Row>[] {
  const suspended = coroutines.items.flatMap((coroutine) => coroutine.frames.items);
  return [...frames.items, ...suspended, ...namespaces.items].flatMap(({ variables }) => [
    variables,
    ...variables.items.flatMap((row) => row.elements ?? []),
  ]);
}
