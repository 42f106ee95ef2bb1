import type { HintMark } from "../../editor/hint-marks.js";
import type { Dialect, Edit, Fix, Review } from "../../generated/data.js";
import type { Props } from "../props.js";

export interface HintsProps
  extends Props<"project" | "entries" | "shows" | "go" | "jump" | "showLine" | "keepFocus"> {
  /** The latest review. It is of an earlier script unless `isReviewed` is true. */
  review(): Review | undefined;
  isReviewed(): boolean;
  dialect(): Dialect;
  carryOn(): boolean;
  lessonUrl(): string | null;
  /** Leaves the open file open, wherever the step in view is. */
  keepFile(): void;
  markHints(marks: HintMark[]): void;
  /** Whether the user may edit every file that the fix changes. */
  canApply(fix: Fix): boolean;
  /** Makes the edits in their files, and returns the edits that take them back. */
  applyFix(fix: Fix): Edit[] | undefined;
  /** Runs the script again with another setting, and shows `step` of that run. */
  rerun(change: { dialect?: Dialect; carryOn?: boolean; step: number | null }): void;
}
