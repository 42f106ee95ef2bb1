import type { Dialect } from "tclscope";
import type { TclScope } from "tclscope/element";
import { type Files, type ProjectFields, sameProject } from "../project.js";

/** A section of a lesson, as the build writes it into the page. */
export interface Part {
  id: string;
  kind: "example" | "question" | "exercise";
  code: string;
  /** The files beside `code`, which is then main.tcl. */
  files?: Files;
  dialect: Dialect;
  panes?: string;
  /** Where an example opens. */
  step?: number;
  /** The place of a question's right choice in its list. */
  right?: number;
  /** The Tcl that checks an exercise. */
  check?: string;
}

/** The element shows the run that the part's text is about. */
export function isAsWritten(part: Part, scope: TclScope): boolean {
  const state = scope.getState();
  return sameVersion(state, part) && state.dialect === part.dialect && state.branch.length === 0;
}

/** A part's script with its other files and settings, as written or as the learner has them. */
export type Version = { code: string } & ProjectFields;

export function sameVersion(a: Version, b: Version): boolean {
  return a.code === b.code && sameProject(a, b);
}
