/** `tclscope check FILE ...`: the hints, and the first difference between the dialects. */
import { parseArgs } from "node:util";
import { Reviewer } from "../../wasm/tclscope.js";
import { startEngine } from "../api/engine.js";
import { fromEngine } from "../api/surrogates.js";
import type { Dialect, Fix, Review, SourceRange, Stop } from "../generated/data.js";
import {
  type Column,
  describeDifference,
  describeHint,
  isAbsence,
} from "../wording/hints/index.js";
import { plainText } from "../wording/index.js";
import { parseDialect } from "./dialect.js";
import { CommandError, reason, UsageError } from "./errors.js";
import { writeOutput } from "./output.js";
import { readScriptFile } from "./script-file.js";

const MOST_STEPS = 5_000_000;

/** Lines and columns start at 1. The end is just after the last character. */
interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** One entry of `--json`. */
interface Finding extends Place {
  file: string;
  kind: "hint" | "difference";
  rule: string;
  message: string;
  lesson: string | null;
  fix: (Place & { text: string })[] | null;
}

export async function check(args: string[]): Promise<number> {
  const { files, dialect, json, carryOn } = readOptions(args);
  await startEngine();
  const all: Finding[] = [];
  let isUnreadable = false;
  for (const file of files) {
    const source = await readScriptFile(file).catch((error: CommandError) => {
      console.error(error.message);
      isUnreadable = true;
    });
    if (source === undefined) continue;
    const review = reviewOf(source, dialect, carryOn);
    const findings = findingsOf(review, file, source);
    all.push(...findings);
    if (!json) print(findings.map((it) => `${it.file}:${it.line}:${it.column}: ${it.message}\n`));
    if (review.stop) console.error(`${file}: ${stopNote(review.stop, carryOn)}`);
  }
  if (json) print([JSON.stringify(all, null, 2), "\n"]);
  return isUnreadable ? 2 : Number(all.length > 0);
}

function readOptions(args: string[]) {
  const { values, positionals: files } = parse(args);
  const dialect = parseDialect(values.tcl);
  if (files.length === 0) throw new UsageError("check needs a file");
  return { files, dialect, json: values.json, carryOn: values["carry-on"] };
}

function parse(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        tcl: { type: "string", default: "8.6" },
        json: { type: "boolean", default: false },
        "carry-on": { type: "boolean", default: false },
      },
    });
  } catch (error) {
    throw new UsageError(reason(error).replace(/\. To specify.*/s, ""));
  }
}

function reviewOf(source: string, dialect: Dialect, carryOn: boolean): Review {
  const request = { source, dialect, carryOn, limits: {}, steps: MOST_STEPS, skippedOnly: false };
  const reviewer = new Reviewer(request);
  let review: Review | undefined;
  while (!review) review = reviewer.advance(Number.POSITIVE_INFINITY);
  reviewer.free();
  return fromEngine(review);
}

function findingsOf({ hints, difference }: Review, file: string, source: string): Finding[] {
  const position = positionsIn(source);
  const place = ({ from, to }: Pick<SourceRange, "from" | "to">): Place => {
    const [[line, column], [endLine, endColumn]] = [position(from), position(to)];
    return { line, column, endLine, endColumn };
  };
  const edits = (fix: Fix | null) =>
    fix?.edits.map((edit) => ({ ...place(edit), text: edit.insert })) ?? null;

  const findings = hints.map((hint): Finding => {
    const { what, remedy, lesson } = describeHint(hint);
    const message = printable(`${plainText(what)} ${plainText(remedy)}`);
    const rule = hint.mistake.kind;
    return {
      file,
      ...place(hint.range),
      kind: "hint",
      rule,
      message,
      lesson,
      fix: edits(hint.fix),
    };
  });
  if (difference) {
    const { in86, in90, rule, lesson } = describeDifference(difference);
    const told = ({ event, sequel }: Column) =>
      plainText(event) + (sequel ? `, then ${plainText(sequel)}` : "");
    findings.push({
      file,
      ...place(difference.range),
      kind: "difference",
      rule: difference.rule.kind,
      message: printable(
        `Tcl 8.6 and 9.0 part here. 8.6 ${told(in86)}; 9.0 ${told(in90)}. ${plainText(rule)}`,
      ),
      lesson,
      fix: edits(difference.fix),
    });
  }
  return findings.sort((a, b) => a.line - b.line);
}

/** Gives the line and column of an offset. A fix can have thousands, so each is found by halving. */
function positionsIn(source: string): (offset: number) => readonly [number, number] {
  const offsetsOf = (pattern: RegExp) => Array.from(source.matchAll(pattern), (it) => it.index);
  const [lineEnds, pairs] = [offsetsOf(/\n/g), offsetsOf(/[\u{10000}-\u{10ffff}]/gu)];
  return (offset) => {
    const line = countBelow(lineEnds, offset);
    const start = (lineEnds[line - 1] ?? -1) + 1;
    const pairsBefore = countBelow(pairs, offset) - countBelow(pairs, start);
    return [line + 1, offset - start - pairsBefore + 1];
  };
}

function countBelow(sorted: number[], bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? bound) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

function stopNote({ step, error, errorCode, limit, range }: Stop, carryOn: boolean): string {
  const cause = error?.text ?? limit;
  if (cause === null) {
    return `note: only the first ${step.toLocaleString("en-US")} steps were checked`;
  }
  const where = range ? ` on line ${range.line}` : "";
  const offer = isAbsence(errorCode) && !carryOn ? " (--carry-on skips such commands)" : "";
  return `note: the run stopped${where}, so the rest was not checked: ${printable(cause)}${offer}`;
}

/** A script's names and values must not break a line, or steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/\p{Surrogate}/gu, "\ufffd");
}

function print(pieces: string[]): void {
  try {
    writeOutput(pieces.join(""), "stdout");
  } catch (error) {
    throw new CommandError(reason(error));
  }
}
