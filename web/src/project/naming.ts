/** Names for files that join a project. */
import { problemWithFiles } from "../files/check.js";
import type { Project } from "./project.js";

/** Why a new file, or the one that is now called `old`, cannot have this name. It is a clause. */
export function problemWithName(project: Project, name: string, old?: string): string | undefined {
  const rest = project.all.filter((each) => each.name !== old);
  const files = rest.map(({ name, file }) => [name, file.content] as const);
  return problemWithFiles([...files, [name, ""]], project.settings.directory);
}

/** `wanted` if no file has that name, or else `util-2.tcl` for `util.tcl`. */
export function freeName(project: Project, wanted: string): string {
  let name = wanted;
  for (let number = 2; project.file(name); number += 1) {
    name = wanted.replace(/(\.[^./]*)?$/, (extension) => `-${number}${extension}`);
  }
  return name;
}
