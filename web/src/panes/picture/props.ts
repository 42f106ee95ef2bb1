import type { InterpreterBox, Picture } from "../../generated/data.js";
import type { Props } from "../props.js";

export type PictureProps = Props<
  "scene" | "outlook" | "shows" | "look" | "revealNote" | "keepFocus" | "find"
>;

/** One interpreter's part of a picture. */
export interface Part {
  picture: Picture;
  interpreter: InterpreterBox;
}
