/** Turns a review into what `check` prints. */
import type { FileSource } from "../files/given.js";
import { pathOf } from "../files/names.js";
import type { Difference, Fix, Hint, Review, SourceRange } from "../generated/data.js";
import { type Column, describeDifference, describeHint } from "../wording/hints/index.js";
import { plainText } from "../wording/index.js";
import { realPath } from "./paths.js";
import { type Place, type PlaceFinder, placesIn } from "./places.js";
import { printable } from "./stdio.js";
import type { Workspace } from "./workspace.js";

/** One entry of `--json`. */
export interface Finding extends Place {
  file: string;
  kind: "hint" | "difference";
  rule: string;
  message: string;
  lesson: string | null;
  /** An edit names its file if that is not the finding's. */
  fix: (Place & { text: string; file?: string })[] | null;
}

export interface IdentifiedFinding {
  finding: Finding;
  /** The same for one mistake, whichever script reached it and however its file was named. */
  identity: string;
}

/** The entry script's findings come first, and each file's are in the order of their lines. */
export function findingsOf(
  { hints, difference }: Review,
  workspace: Workspace,
  code: string,
  files: FileSource,
): IdentifiedFinding[] {
  const pathNamed = (name = workspace.name) => pathOf(name, workspace.start);
  const isEntry = (name = workspace.name) => name === workspace.name;
  const shown = (name?: string) =>
    isEntry(name) ? workspace.given : workspace.shown(pathNamed(name));
  const finders = new Map<string, PlaceFinder>();
  const place = (range: Omit<SourceRange, "line">): Place => {
    const path = pathNamed(range.file);
    const finder =
      finders.get(path) ?? placesIn(isEntry(range.file) ? code : files.readScript(path));
    finders.set(path, finder);
    return finder(range);
  };
  const identified = (range: SourceRange, fix: Fix | null, words: Words): IdentifiedFinding => {
    const file = shown(range.file);
    const edits = fix?.edits.map((edit) => ({
      ...(shown(edit.file) === file ? {} : { file: shown(edit.file) }),
      ...place(edit),
      text: edit.insert,
    }));
    const path = pathNamed(range.file);
    return {
      finding: { file, ...place(range), ...words, fix: edits ?? null },
      identity: [words.kind, words.rule, range.from, range.to, realPath(path) ?? path].join(" "),
    };
  };

  const all = hints.map((it) => identified(it.range, it.fix, hintWords(renamed(it, shown))));
  if (difference) {
    const words = differenceWords(renamed(difference, shown));
    all.push(identified(difference.range, difference.fix, words));
  }
  const order = [workspace.given, ...all.map(({ finding }) => finding.file)];
  return all.sort(
    ({ finding: a }, { finding: b }) =>
      order.indexOf(a.file) - order.indexOf(b.file) || a.line - b.line,
  );
}

type Words = Pick<Finding, "kind" | "rule" | "message" | "lesson">;

function hintWords(hint: Hint): Words {
  const { what, remedy, lesson } = describeHint(hint);
  const message = printable(`${plainText(what)} ${plainText(remedy)}`);
  return { kind: "hint", rule: hint.mistake.kind, message, lesson };
}

function differenceWords(difference: Difference): Words {
  const { in86, in90, rule, lesson } = describeDifference(difference);
  const told = ({ event, sequel }: Column) =>
    plainText(event) + (sequel ? `, then ${plainText(sequel)}` : "");
  const message = printable(
    `Tcl 8.6 and 9.0 part here. 8.6 ${told(in86)}; 9.0 ${told(in90)}. ${plainText(rule)}`,
  );
  return { kind: "difference", rule: difference.rule.kind, message, lesson };
}

/** A copy in which every `file` has another name, so that messages spell paths as findings do. */
function renamed<Data>(data: Data, rename: (name: string) => string): Data {
  const revive = (key: string, value: unknown) =>
    key === "file" && typeof value === "string" ? rename(value) : value;
  return JSON.parse(JSON.stringify(data), revive);
}
