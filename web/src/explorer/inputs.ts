import type { Bookmark, ConsoleEntry, StopPoint } from "../generated/data.js";
import { mapBookmark, mapEntries, mapOffsets } from "../scenes/offsets.js";

/** What the user has done to a run besides writing its script: console entries, and Stop. */
export class Inputs {
  entries: ConsoleEntry[] = [];
  /** The entries' bookmarks are offsets in this script, which lags behind half-typed code. */
  source = "";
  /**
   * Each entry's bookmark in the script that it was typed into. A line that is typed in front of a
   * command looks for a while like an edit of that command, so mapping key by key can go astray.
   */
  private origins = new Map<number, { at: Bookmark | null; source: string }>();
  private stops: StopPoint[] = [];
  /** The script that was stopped. Another one runs to its end. */
  private stoppedSource = "";

  /** The entries and stops for a run of `source`. */
  for(source: string): { entries: ConsoleEntry[]; stops: StopPoint[] } {
    const applies = ({ entry }: StopPoint) => entry !== null || source === this.stoppedSource;
    const entries = mapEntries(this.entries, this.source, source).map((entry) => {
      const origin = this.origins.get(entry.id);
      const at = origin?.at && mapBookmark(origin.at, mapOffsets(origin.source, source));
      return at ? { ...entry, at } : entry;
    });
    return { entries, stops: this.stops.filter(applies) };
  }

  /** Carries them over to a script whose run is now on show. */
  moveTo(source: string): void {
    ({ entries: this.entries, stops: this.stops } = this.for(source));
    this.source = source;
  }

  /** The stops of entries that have gone go too, as a new entry may be given the same id. */
  setEntries(entries: ConsoleEntry[], source = this.source): void {
    const ids = [null, ...entries.map(({ id }) => id)];
    const known = (entry: ConsoleEntry) =>
      this.entries.includes(entry) && this.origins.get(entry.id);
    this.origins = new Map(
      entries.map((entry) => [entry.id, known(entry) || { at: entry.at, source }]),
    );
    this.entries = entries;
    this.source = source;
    this.stops = this.stops.filter(({ entry }) => ids.includes(entry));
  }

  setStops(stops: StopPoint[], source: string): void {
    this.stops = stops;
    this.stoppedSource = source;
  }
}
