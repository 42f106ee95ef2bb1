/** `tclscope run FILE ?ARG ...?`: what tclsh does with the same arguments. */
import { createInterp, type Dialect, TclError } from "../index.js";
import { parseDialect } from "./dialect.js";
import { UsageError } from "./errors.js";
import { writeOutput } from "./output.js";
import { readScriptFile } from "./script-file.js";

export async function run(args: string[]): Promise<number> {
  const { dialect, rest } = takeDialect(args);
  const [path, ...scriptArgs] = rest;
  if (path === undefined) throw new UsageError("run needs a file");
  const [source, tcl] = await Promise.all([
    readScriptFile(path),
    // Output goes straight to the terminal, so there is no reason to limit it.
    createInterp({ dialect, onOutput: writeOutput, limits: { outputBytes: Infinity } }),
  ]);

  tcl.setVar("argv0", path);
  tcl.setVar("argc", scriptArgs.length);
  tcl.setVar("argv", "");
  for (const arg of scriptArgs) tcl.setVar("argv", arg, { append: true, listElement: true });

  try {
    tcl.evalFile(source, path);
    return 0;
  } catch (error) {
    if (error instanceof TclError && error.exitCode !== undefined) return error.exitCode;
    if (!(error instanceof Error)) throw error;
    console.error(error instanceof TclError ? error.errorInfo : error.message);
    return 1;
  }
}

/** Options end at the file: all that follows it belongs to the script. */
function takeDialect(args: string[]): { dialect: Dialect; rest: string[] } {
  const [first = "", ...others] = args;
  if (first === "--") return { dialect: "8.6", rest: others };
  if (!/^-./.test(first)) return { dialect: "8.6", rest: args };
  if (!/^--tcl(=|$)/.test(first)) throw new UsageError(`unknown option ${first}`);
  const dialect = parseDialect(first === "--tcl" ? others.shift() : first.slice("--tcl=".length));
  return { dialect, rest: takeDialect(others).rest };
}
