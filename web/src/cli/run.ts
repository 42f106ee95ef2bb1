/** `tclscope run FILE ?ARG ...?`: what tclsh does with the same arguments. */
import { startEngine } from "../api/engine.js";
import { Guard } from "../api/guard.js";
import { forEngine } from "../api/project.js";
import { fromEngine, toEngine } from "../api/surrogates.js";
import { UsageError } from "./errors.js";
import { parseCommandLine, SCRIPT_OPTIONS, scriptOptions } from "./options.js";
import { scriptPath } from "./paths.js";
import { readScriptFile, readSetup } from "./script-file.js";
import { printable, readInput, writeOutput } from "./stdio.js";
import { Workspace } from "./workspace.js";

/** Output goes straight to the terminal, so there is no reason to limit it. */
const LIMITS = { outputBytes: Infinity };

export async function run(args: string[]): Promise<number> {
  // Options end at the file: all that follows it belongs to the script.
  const line = parseCommandLine(args, SCRIPT_OPTIONS, { endsAtOperand: true });
  const options = scriptOptions(line);
  const [path, ...scriptArgs] = line.operands;
  if (path === undefined) throw new UsageError("run needs a file");
  const [{ bytes, code }, setup] = await Promise.all([
    readScriptFile(path),
    readSetup(options.setup),
    startEngine(),
  ]);

  const workspace = new Workspace(path, options);
  const name = toEngine(scriptPath(path));
  const project = {
    name,
    directory: workspace.current,
    libraries: workspace.libraries[options.dialect],
    args: scriptArgs.map(toEngine),
    env: options.env,
    setup: setup && toEngine(setup),
  };
  const files = forEngine(workspace.files(bytes));
  try {
    const tcl = new Guard(
      options.dialect,
      LIMITS,
      writeOutput,
      { project, files },
      options.carryOn,
    );
    tcl.call((machine) => machine.setInput({ next: readInput }));
    const reply = fromEngine(tcl.call((machine) => machine.eval(toEngine(code), name)));
    if (typeof reply === "string") return 0;
    if (reply.exitCode !== undefined) return reply.exitCode;
    console.error(reply.errorInfo);
    const note = reply.missingFile && workspace.whyHidden(reply.missingFile);
    if (note) console.error(printable(`tclscope: note: ${note}`));
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    console.error(error.message);
  }
  return 1;
}
