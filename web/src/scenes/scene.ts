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
  LogOp,
  Moment,
  OutputLine,
  Page,
  Picture,
  Preview,
  Row,
  RunSummary,
  WrittenText,
} from "../generated/data.js";
import type { Project } from "../project/project.js";
import { restingStep } from "./destination.js";
import { actingInterpreter, everyFrame, interpretersIn } from "./interpreters.js";
import type { HistoryAnswer, RemoteRun } from "./run.js";

/** A run, with what it was recorded from. */
export interface Recording {
  run: RemoteRun;
  project: Project;
  entries: ConsoleEntry[];
  /** The run went on to an error, which is left out. */
  isCutShort?: boolean;
}

/** All that the panes draw. Its parts are of one step of one run, and it is replaced whole. */
export interface Scene extends Recording {
  summary: RunSummary;
  moment: Moment;
  profile: DepthProfile;
  log: Page<Firing<LogOp>>;
  output: Page<OutputLine>;
  history: History | null;
  /** While a history is still being searched for, how many steps the search has been through. */
  searched: number | null;
  /** The whole of a value that its row cuts short. */
  value: string | null;
  /** The written file that is on show. It has no content at a step where it does not exist. */
  written: { name: string; content: WrittenText | null } | null;
  preview: Preview | null;
  /** The frame that the console acts in, when it is not the current one. */
  chosenFrame: FrameBox | undefined;
}

/** What the user has chosen to look at. A page that starts at null ends at the step in view. */
export interface Outlook {
  windows: ListWindow[];
  builtins: boolean;
  /** Show the namespaces and frames of libraries. */
  libraries: boolean;
  /** Stepping stops in a library's code too. */
  entersLibraries: boolean;
  logFilter: FiringFilter;
  /** List the firings after the step in view too. */
  logAhead: boolean;
  logFrom: number | null;
  outputFrom: number | null;
  history: RowName | null;
  historyFrom: number;
  /** The row whose whole value is on show. */
  value: { id: number; name: string } | null;
  /** The name of the written file that is on show. */
  written: string | null;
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
  libraries: false,
  entersLibraries: false,
  logFilter: {},
  logAhead: false,
  logFrom: null,
  outputFrom: null,
  history: null,
  historyFrom: 0,
  value: null,
  written: null,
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
    const { windows, builtins, value, written, draft } = outlook;
    const view = { windows, builtins, libraries: outlook.libraries };
    // Each wait for the worker may cost a frame, so all that can be is asked for at once.
    const [moment, profile, log, allOutput] = await Promise.all([
      this.ask("moment", step, view),
      this.ask("depthProfile", DEPTH_BUCKETS),
      this.loadLog(step, outlook),
      this.loadShortOutput(),
    ]);
    const chosenFrame = actingInterpreter(moment).frames.items.find(
      (frame) => frame.id === outlook.frame && !frame.current,
    );
    const frame = chosenFrame?.position ?? null;
    const [output, history, wholeValue, content, preview] = await Promise.all([
      allOutput
        ? { from: 0, total: moment.outputLines, items: allOutput.slice(0, moment.outputLines) }
        : this.loadOutput(moment.outputLines, outlook.outputFrom),
      this.loadHistory(moment, outlook),
      value && this.ask("fullValue", step, value.id),
      written === null ? null : this.ask("writtenText", step, written),
      draft && this.ask("preview", step, frame, draft, view),
    ]);
    return {
      ...this.recording,
      summary: this.recording.run.summary,
      moment,
      profile,
      log,
      output: writtenBy(moment, output),
      history: typeof history === "number" ? null : history,
      searched: typeof history === "number" ? history : null,
      value: wholeValue,
      written: written === null ? null : { name: written, content },
      preview,
      chosenFrame,
    };
  }

  /** Goes on with the search for the chosen row's history, for one slice of time. */
  async searchHistory({ history: chosen, historyFrom }: Outlook): Promise<HistoryAnswer> {
    const row = chosen && this.found.get(chosen);
    if (!row) return null;
    const answer = await this.ask("history", row.step, row.id, historyFrom, PAGE_SIZE);
    if (typeof answer === "number") this.answers.delete("history");
    return answer;
  }

  /**
   * The same run as if it had ended just before its error. Half-typed code is shown with the run of
   * an earlier keystroke, whose error is no longer the script's.
   */
  beforeItsError(): SceneLoader {
    const { run } = this.recording;
    const { outcome, problem, console } = run.summary;
    if (outcome !== "error" || !problem || console.some(({ step }) => step > problem.step)) {
      return this;
    }
    const steps = Math.max(0, problem.step - 1);
    const shortened: RemoteRun = {
      ...run,
      summary: { ...run.summary, outcome: "ok", problem: null, steps },
      async depthProfile(count) {
        const { buckets, maxDepth } = await run.depthProfile(count);
        return { buckets: buckets.filter(({ firstStep }) => firstStep <= steps), maxDepth };
      },
    };
    return new SceneLoader({ ...this.recording, run: shortened, isCutShort: true });
  }

  private loadHistory(moment: Moment, outlook: Outlook): Promise<HistoryAnswer> {
    const chosen = outlook.history;
    if (chosen && !this.found.has(chosen)) {
      const row = rowLists(moment.picture)
        .find((list) => list.key === chosen.list)
        ?.items.find((each) => each.name === chosen.name);
      if (row) this.found.set(chosen, { step: moment.number, id: row.id });
    }
    return this.searchHistory(outlook);
  }

  private async loadLog(step: number, outlook: Outlook): Promise<Page<Firing<LogOp>>> {
    const { run } = this.recording;
    if (!hasTraceLog(run.summary)) return { from: 0, total: 0, items: [] };
    const { logAhead, logFilter, logFrom } = outlook;
    const soFar = { ...logFilter, until: step };
    const filter = logAhead ? logFilter : soFar;
    const page = await this.ask("traceLog", filter, logFrom ?? 0, PAGE_SIZE);
    const chosenFits = logFrom !== null && logFrom <= Math.max(0, page.total - PAGE_SIZE);
    if (chosenFits || (page.from === 0 && page.total <= PAGE_SIZE)) return page;
    const { total } = logAhead ? await run.traceLog(soFar, 0, 0) : page;
    return run.traceLog(filter, Math.max(0, total - PAGE_SIZE), PAGE_SIZE);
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

  private ask<Name extends Exclude<keyof RemoteRun, "number" | "summary">>(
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

/** The run waits for a line of standard input, and the step in view is where it asked. */
export function isAtQuestion({ summary, moment }: Scene): boolean {
  return summary.waiting && moment.number >= restingStep(summary);
}

export function hasTraceLog({ firings, skippedFirings, commandFirings }: RunSummary): boolean {
  return firings + skippedFirings + commandFirings > 0;
}

/** The lines without what later steps add to the last of them. */
function writtenBy({ unfinishedLine: text }: Moment, output: Page<OutputLine>): Page<OutputLine> {
  const last = output.total - 1 - output.from;
  const line = output.items[last];
  return text && line ? { ...output, items: output.items.with(last, { ...line, text }) } : output;
}

function rowLists(picture: Picture): Listing<Row>[] {
  const cards = interpretersIn(picture).flatMap((each) => [
    ...everyFrame(each),
    ...each.namespaces.items,
  ]);
  return cards.flatMap(({ variables }) => [
    variables,
    ...variables.items.flatMap((row) => row.elements ?? []),
  ]);
}
