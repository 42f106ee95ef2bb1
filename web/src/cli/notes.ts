/** What `check` says of the code that it could not check, and what would help. */
import { pathOf } from "../files/names.js";
import type { Review, Stop } from "../generated/data.js";
import { isAbsence } from "../wording/hints/index.js";
import { realPath } from "./paths.js";
import type { Workspace } from "./workspace.js";

export function stopNote(stop: Stop, workspace: Workspace, carryOn: boolean): string {
  const { step, error, limit, range } = stop;
  const cause = error?.text ?? limit;
  if (cause === null) return `only the first ${step.toLocaleString("en-US")} steps were checked`;
  const file = range?.file ?? workspace.name;
  const inFile =
    file === workspace.name ? "" : ` of ${workspace.shown(pathOf(file, workspace.start))}`;
  const where = range ? ` on line ${range.line}${inFile}` : "";
  const help = helpFor(stop, workspace, carryOn);
  return `the run stopped${where}, so the rest was not checked: ${cause}${help ? ` (${help})` : ""}`;
}

function helpFor({ lack, errorCode }: Stop, workspace: Workspace, carryOn: boolean) {
  if (lack?.kind === "env") {
    const isSet = typeof process.env[lack.name] === "string";
    return `--env ${lack.name}${isSet ? " passes its real value" : "=VALUE gives it a value"}`;
  }
  if (lack?.kind === "file") {
    return (
      helpToFind(lack.name, workspace) ?? (carryOn ? undefined : "--carry-on skips a missing file")
    );
  }
  return isAbsence(errorCode) && !carryOn ? "--carry-on skips such commands" : undefined;
}

/** A script that names its files from the working directory has to be started in the right one. */
function foundElsewhere(name: string, workspace: Workspace): string | undefined {
  const { current, start, entry } = workspace;
  if (start !== current && realPath(pathOf(name, current))) {
    return "the script starts in its own folder, unless --root includes the working directory";
  }
  if (entry === undefined || !realPath(pathOf(`../${name}`, entry))) return undefined;
  return `that file is beside the script, so run the command in ${workspace.shown(pathOf("..", entry))}`;
}

function helpToFind(name: string, workspace: Workspace): string | undefined {
  return workspace.whyHidden(pathOf(name, workspace.start)) ?? foundElsewhere(name, workspace);
}

/** `--carry-on` skips a `source` or `open` of a missing file. That must not pass unseen if the file exists. */
export function skippedFileNotes({ skipped }: Review, workspace: Workspace): string[] {
  return skipped.flatMap(({ name: command }) => {
    const name = /^(?:source|open) (.+)/s.exec(command)?.[1];
    const help = name && helpToFind(name, workspace);
    return help ? [`${command} was skipped (${help})`] : [];
  });
}
