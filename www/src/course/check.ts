/** Runs the learner's script, and then the exercise's check in the same interpreter. */
import { createInterp, type Dialect, TclError } from "tclscope";
import { entryName, type Files, textOf } from "../project.js";
// biome-ignore lint/correctness/useImportExtensions: it is a Tcl file, read as text.
import commands from "./check.tcl?raw";

export interface Attempt {
  code: string;
  /** The entry script's name, and the files beside it. */
  name?: string;
  files?: Files;
  check: string;
  dialect: Dialect;
}

export interface Verdict {
  passed: boolean;
  findings: Finding[];
  /** Why the check did not reach its end. `message` is Tcl's. */
  problem?: { sentence: string; message?: string };
}

/** The outcome of one `expect` or `refuse`. */
export interface Finding {
  goal: string;
  /** Empty if it was the learner's script that failed, when run again with `given`. */
  script: string;
  /** The first values that the learner's script was run with in place of its own, as commands. */
  given: string;
  met: boolean;
  /** `got` is an error's message. */
  failed: boolean;
  got: string;
  /** Absent if an error was wanted. */
  wanted?: string;
}

/** Hundreds of times what any exercise needs. */
const LIMITS = { steps: 200_000, memoryBytes: 32 * 2 ** 20, outputBytes: 2 ** 20 };
const LONGEST_SHOWN = 300;

export async function checkAttempt(attempt: Attempt): Promise<Verdict> {
  const { check, dialect } = attempt;
  const files = filesOf(attempt);
  // A project's entry script is sourced, so that `info script` names it.
  const code = files ? "source $::tclscope_check::entry" : attempt.code;
  const tcl = await createInterp({ dialect, files, limits: LIMITS, onOutput() {} });
  const findings: Finding[] = [];
  let subject = "Your script";
  try {
    tcl.eval(commands);
    tcl.setVar("::tclscope_check::entry", entryName(attempt));
    tcl.eval(code);
    subject = "The check of your script";
    tcl.defineCommand("::tclscope_check::report", (words) => void findings.push(findingOf(words)));
    tcl.setVar("::tclscope_check::check", check);
    tcl.setVar("::tclscope_check::code", code);
    tcl.eval("::tclscope_check::run");
    return { passed: findings.length > 0 && findings.every(({ met }) => met), findings };
  } catch (error) {
    if (!(error instanceof TclError)) throw error;
    return { passed: false, findings, problem: problemOf(error, subject) };
  } finally {
    tcl.dispose();
  }
}

/** All of a project's files, with its entry script. */
export function filesOf(attempt: Pick<Attempt, "code" | "name" | "files">) {
  if (!attempt.files) return undefined;
  const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const all = Object.entries({ ...attempt.files, [entryName(attempt)]: attempt.code });
  return Object.fromEntries(
    all.map(([name, file]) => [name, textOf(file) ?? bytesOf(Object(file).base64)]),
  );
}

function findingOf(words: string[]): Finding {
  const [goal = "", script = "", given = "", met, failed, got = "", wanted] = words;
  return {
    goal,
    script,
    given,
    met: met === "1",
    failed: failed !== "0",
    got: shortened(got),
    wanted,
  };
}

function problemOf({ limit, exitCode, message }: TclError, subject: string): Verdict["problem"] {
  if (limit === "steps" || limit === "outputBytes") {
    return { sentence: `${subject} ran too long, and was stopped. Is there a loop with no end?` };
  }
  if (limit) return { sentence: `${subject} grew too large, and was stopped.` };
  if (exitCode !== undefined) return { sentence: `${subject} ended at an exit. Take that out.` };
  return { sentence: `${subject} stopped with an error:`, message: shortened(message) };
}

function shortened(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}
