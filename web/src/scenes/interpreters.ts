import type { FrameBox, InterpreterBox, Moment, Picture } from "../generated/data.js";

/** The main interpreter, whose name is empty, and then the children that are in view. */
export function interpretersIn(picture: Picture): [InterpreterBox, ...InterpreterBox[]] {
  const { frames, namespaces, coroutines } = picture;
  const children = picture.children?.items ?? [];
  const activity = children.some((child) => child.activity === "running") ? "waiting" : "running";
  const main = { position: 0, name: "", safe: false, deleted: false, activity } as const;
  return [{ ...main, frames, namespaces, coroutines }, ...children];
}

/** Where a console entry runs: in the running interpreter, or after the script in the main one. */
export function actingInterpreter({ picture, consoleAt }: Moment): InterpreterBox {
  const [main, ...children] = interpretersIn(picture);
  return children.find(({ activity }) => consoleAt && activity === "running") ?? main;
}

/** The frames in view: those in progress, then those of suspended coroutines. */
export function everyFrame({ frames, coroutines }: InterpreterBox): FrameBox[] {
  return [...frames.items, ...coroutines.items.flatMap((each) => each.frames.items)];
}
