import type { ConsoleEntry, StopPoint } from "../generated/data.js";
import { Project } from "../project/project.js";
import { type Anchor, findAnchor } from "../scenes/offsets.js";

/** What the user has done to a run besides writing its project: console entries, and Stop. */
export class Inputs {
  entries: ConsoleEntry[] = [];
  /** The entries' bookmarks are offsets in this project, which lags behind half-typed code. */
  project = new Project();
  /**
   * Each entry's bookmark in the project that it was typed into. A line that is typed in front of a
   * command looks for a while like an edit of that command, so mapping key by key can go astray.
   */
  private origins = new Map<number, Anchor | null>();
  private stops: StopPoint[] = [];
  /** The project that was stopped. Another one runs to its end. */
  private stopped: Project | undefined;

  /** The entries and stops for a run of `project`. */
  for(project: Project): { entries: ConsoleEntry[]; stops: StopPoint[] } {
    const applies = ({ entry }: StopPoint) => entry !== null || project.isSameAs(this.stopped);
    const entries = this.entries.map((entry) => this.carry(entry, project));
    return { entries, stops: this.stops.filter(applies) };
  }

  /** Carries them over to a project whose run is now on show. */
  moveTo(project: Project): void {
    ({ entries: this.entries, stops: this.stops } = this.for(project));
    this.project = project;
  }

  /** The stops of entries that have gone go too, as a new entry may be given the same id. */
  setEntries(entries: ConsoleEntry[], project = this.project): void {
    const ids = [null, ...entries.map(({ id }) => id)];
    const originOf = (entry: ConsoleEntry) =>
      (this.entries.includes(entry) && this.origins.get(entry.id)) ||
      (entry.at && { bookmark: entry.at, project });
    this.origins = new Map(entries.map((entry) => [entry.id, originOf(entry)]));
    this.entries = entries;
    this.project = project;
    this.stops = this.stops.filter(({ entry }) => ids.includes(entry));
  }

  setStops(stops: StopPoint[], project: Project): void {
    this.stops = stops;
    this.stopped = project;
  }

  /** An entry whose command is gone points past the script's end, so the run reports it as moved. */
  private carry(entry: ConsoleEntry, project: Project): ConsoleEntry {
    if (!entry.at) return entry;
    const origin = this.origins.get(entry.id);
    const at =
      (origin && findAnchor(origin, project)) ??
      findAnchor({ bookmark: entry.at, project: this.project }, project);
    const { file: _gone, ...rest } = entry.at;
    return { ...entry, at: at ?? { ...rest, offset: project.code.length } };
  }
}
