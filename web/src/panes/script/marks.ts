/** Which file a step is in, and what the editor marks of it in each file. */
import type { Marks } from "../../editor/marks.js";
import type { Bookmark, ConsoleEntry, Problem, SourceRange } from "../../generated/data.js";
import type { NamedFile } from "../../project/project.js";
import type { Scene } from "../../scenes/scene.js";
import { oneLine } from "../parts.js";

/** `name` is the file's name in the scene's project. */
export function marksOf(scene: Scene, problem: Problem | null, name: string): Marks {
  const { summary, project } = scene;
  const { step, number } = scene.moment;
  const isHere = ({ file = project.entryName }: { file?: string }) => file === name;
  const command = commandOf(scene);
  const marks: Marks = {
    callers: step?.callers.filter((caller) => caller !== command && isHere(caller)) ?? [],
  };
  if (command && isHere(command)) marks.command = command;
  const interrupted = interruptionOf(scene);
  if (interrupted && isHere(interrupted)) marks.interrupted = interrupted.offset ?? undefined;
  if (problem?.range && isHere(problem.range)) {
    const message = oneLine({ text: problem.message, cut: false }, 300);
    if (problem.stopped && summary.waiting) marks.waiting = problem.range;
    else if (summary.outcome === "limit")
      marks.error = { ...problem.range, message: "stopped here" };
    else marks.error = { ...problem.range, message };
  }
  const saidAsError = marks.error && step?.code === "error" && number >= (problem?.step ?? 0);
  if (step?.result?.text && command === step.range && !step.computed && !saidAsError) {
    const failed = step.code === "error" ? "error: " : "";
    marks.result = failed + oneLine(step.result, 60);
  }
  return marks;
}

/** The file of the scene's project in which its step is marked. */
export function fileOfStep(scene: Scene): NamedFile | undefined {
  const { problem } = scene.summary;
  const ending = problem?.step === scene.moment.number ? problem.range : null;
  const start = scene.moment.number === 0 ? {} : null;
  for (const place of [ending, commandOf(scene), interruptionOf(scene), start]) {
    const file = place && shownFile(scene, place);
    if (file) return file;
  }
  return undefined;
}

/** The step's command. If its file cannot be shown, the nearest caller in a file that can. */
function commandOf(scene: Scene): SourceRange | undefined {
  const { step } = scene.moment;
  if (!step?.range || step.entry !== null) return undefined;
  return [step.range, ...step.callers].find((range) => shownFile(scene, range));
}

function shownFile({ project }: Scene, place: { file?: string }): NamedFile | undefined {
  const { file: name = project.entryName } = place;
  const file = project.file(name);
  return file && !file.hidden && !file.isBinary ? { name, file } : undefined;
}

/** Where the "what if" that is in view was typed. */
function interruptionOf({ moment: { step }, summary, entries }: Scene): Bookmark | undefined {
  const isBranch = summary.console.some(({ id, branch }) => branch && id === step?.entry);
  return isBranch ? placeOf(step?.entry, entries) : undefined;
}

/** Where in a file an entry was typed. It may have been typed at the end of an earlier one. */
function placeOf(id: number | null | undefined, entries: ConsoleEntry[]): Bookmark | undefined {
  const index = entries.findIndex((entry) => entry.id === id);
  const at = entries[index]?.at;
  if (!at) return undefined;
  return at.offset === null ? placeOf(at.entry, entries.slice(0, index)) : at;
}
