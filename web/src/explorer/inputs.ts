import type { ConsoleEntry, StopPoint } from "../generated/data.js";
import { mapEntries } from "../scenes/offsets.js";

/** What the user has done to a run besides writing its script: console entries, and Stop. */
export class Inputs {
  entries: ConsoleEntry[] = [];
  /** The entries' bookmarks are offsets in this script, which lags behind half-typed code. */
  source = "";
  private stops: StopPoint[] = [];
  /** The script that was stopped. Another one runs to its end. */
  private stoppedSource = "";

  /** The entries and stops for a run of `source`. */
  for(source: string): { entries: ConsoleEntry[]; stops: StopPoint[] } {
    const applies = ({ entry }: StopPoint) => entry !== null || source === this.stoppedSource;
    return {
      entries: mapEntries(this.entries, this.source, source),
      stops: this.stops.filter(applies),
    };
  }

  /** Carries them over to a script whose run is now on show. */
  moveTo(source: string): void {
    ({ entries: this.entries, stops: this.stops } = this.for(source));
    this.source = source;
  }

  /** The stops of entries that have gone go too, as a new entry may be given the same id. */
  setEntries(entries: ConsoleEntry[], source = this.source): void {
    const ids = [null, ...entries.map(({ id }) => id)];
    this.entries = entries;
    this.source = source;
    this.stops = this.stops.filter(({ entry }) => ids.includes(entry));
  }

  setStops(stops: StopPoint[], source: string): void {
    this.stops = stops;
    this.stoppedSource = source;
  }
}
