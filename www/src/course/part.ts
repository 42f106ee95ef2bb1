import type { Dialect } from "tclscope";
import type { TclScope } from "tclscope/element";

/** A section of a lesson, as the build writes it into the page. */
export interface Part {
  id: string;
  kind: "example" | "question" | "exercise";
  code: string;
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
  const { code, dialect, branch } = scope.getState();
  return code === part.code && dialect === part.dialect && branch.length === 0;
}
