// Files that `source` runs.
import type { Facts } from "../generated/data.js";
import { frame, onLine } from "./names.js";
import { code, type Sentence, say } from "./sentence.js";

/** In which frame and namespace the command's file is running, and why. */
export function whereSourced({ sourced, frame: here, firing }: Facts): Sentence[] {
  if (!sourced || firing) return [];
  const source = say`the ${code("source")}${onLine(sourced.line)}`;
  const namespace =
    here.kind === "namespace" ? "" : say` and the namespace ${code(here.namespace)}`;
  const runs = say`${code(sourced.file)} runs in ${frame(here)}${namespace}, because ${source} ran there.`;
  if (here.kind === "global") return [runs];
  const result =
    here.kind === "namespace"
      ? say`the variables and procs that it makes belong to ${code(here.namespace)}`
      : say`the variables that it makes are locals of that call`;
  return [runs, say`A file has no frame of its own, so ${result}.`];
}

/** Ends a sentence about a `source` that has finished. */
export function ranFile({ frame: here }: Facts, file: string): Sentence {
  return say`has run ${code(file)} in ${frame(here)}`;
}

export function loading({ loaded }: Facts): Sentence[] {
  return loaded
    ? [say`Searching for code, and loading a library's, takes no steps of its own.`]
    : [];
}
