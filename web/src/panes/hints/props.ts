import type { Editor } from "../../editor/editor.js";
import type { Dialect, Review } from "../../generated/data.js";
import type { Props } from "../props.js";

export interface HintsProps
  extends Props<
    "code" | "entries" | "readonly" | "shows" | "go" | "jump" | "showLine" | "keepFocus"
  > {
  /** The latest review. It is of an earlier script unless `isReviewed` is true. */
  review(): Review | undefined;
  isReviewed(): boolean;
  dialect(): Dialect;
  carryOn(): boolean;
  lessonUrl(): string | null;
  editor(): Pick<Editor, "markHints" | "applyEdits"> | undefined;
  /** Runs the script again with another setting, and shows `step` of that run. */
  rerun(change: { dialect?: Dialect; carryOn?: boolean; step: number | null }): void;
}
