import type { Props } from "../props.js";

export type PictureProps = Props<
  "scene" | "outlook" | "shows" | "look" | "revealNote" | "keepFocus" | "find"
>;
