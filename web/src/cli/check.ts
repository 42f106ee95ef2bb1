/** `tclscope check FILE ...`: the hints, and the first difference between the dialects. */
import { Reviewer } from "../../wasm/tclscope.js";
import { startEngine } from "../api/engine.js";
import { fromEngine } from "../api/surrogates.js";
import type { FileSource } from "../files/given.js";
import type { Review } from "../generated/data.js";
import { CommandError, reason, UsageError } from "./errors.js";
import { type Finding, findingsOf } from "./findings.js";
import { skippedFileNotes, stopNote } from "./notes.js";
import { parseCommandLine, SCRIPT_OPTIONS, type ScriptOptions, scriptOptions } from "./options.js";
import { readScriptFile, readSetup } from "./script-file.js";
import { printable, writeOutput } from "./stdio.js";
import { Workspace } from "./workspace.js";

const MOST_STEPS = 5_000_000;

export async function check(args: string[]): Promise<number> {
  const line = parseCommandLine(args, { ...SCRIPT_OPTIONS, json: null });
  const options = scriptOptions(line);
  const json = line.options.has("json");
  if (line.operands.length === 0) throw new UsageError("check needs a file");
  const setup = await readSetup(options.setup).catch(complain);
  if (setup === null) return 2;
  await startEngine();

  const all: Finding[] = [];
  const reported = new Set<string>();
  let isUnreadable = false;
  for (const path of line.operands) {
    const script = await readScriptFile(path).catch(complain);
    isUnreadable ||= !script;
    if (!script) continue;
    const workspace = new Workspace(path, options);
    const files = workspace.files(script.bytes);
    const review = reviewOf(script.code, workspace, files, options, setup);
    const found = findingsOf(review, workspace, script.code, files);
    const fresh = found.filter(({ identity }) => !reported.has(identity)).map((it) => it.finding);
    for (const { identity } of found) reported.add(identity);
    all.push(...fresh);
    if (!json)
      writeLines(fresh.map((it) => printable(`${it.file}:${it.line}:${it.column}: ${it.message}`)));
    const notes = skippedFileNotes(review, workspace);
    if (review.stop) notes.push(stopNote(review.stop, workspace, options.carryOn));
    for (const note of notes) console.error(printable(`${path}: note: ${note}`));
  }
  if (json) writeLines([JSON.stringify(all, null, 2)]);
  return isUnreadable ? 2 : Number(all.length > 0);
}

function reviewOf(
  source: string,
  workspace: Workspace,
  files: FileSource,
  { dialect, carryOn, env }: ScriptOptions,
  setup: string | undefined,
): Review {
  const libraries = workspace.libraries[dialect];
  const project = { name: workspace.name, directory: workspace.start, libraries, env, setup };
  const reviewer = new Reviewer(
    { source, dialect, carryOn, project, limits: {}, steps: MOST_STEPS, skippedOnly: false },
    files,
  );
  let review: Review | undefined;
  while (!review) review = reviewer.advance(Number.POSITIVE_INFINITY);
  reviewer.free();
  return fromEngine(review);
}

function complain(error: CommandError): null {
  console.error(error.message);
  return null;
}

function writeLines(lines: string[]): void {
  try {
    writeOutput(lines.map((line) => `${line}\n`).join(""), "stdout");
  } catch (error) {
    throw new CommandError(reason(error));
  }
}
