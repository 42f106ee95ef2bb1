#!/usr/bin/env node
/** The `tclscope` command: picks a subcommand and reports its failure. */
import { readFileSync } from "node:fs";
import { check } from "./check.js";
import { CommandError, UsageError } from "./errors.js";
import { run } from "./run.js";
import { serve } from "./serve.js";

const USAGE = `Usage:
  tclscope [FILE] [OPTIONS] [--port N] [--no-open]
      Serve the playground, following FILE and the files it reads as they are saved.
  tclscope run [OPTIONS] FILE [ARG ...]
      Run a script as tclsh would. FILE may be - for standard input.
  tclscope check [OPTIONS] [--json] FILE ...
      Run each script, and report its mistakes of scope and where Tcl 8.6 and 9.0 part.
  tclscope --help | --version

Options:
  --tcl 8.6|9.0       The dialect. The default is 8.6.
  --root DIR          The script may read what is under DIR. The default is the working
                      directory if FILE is under it, and otherwise FILE's folder.
  --no-files          The script may read no file but itself, and no library.
  --lib DIR           Look for packages in DIR, before TCLLIBPATH and the machine's
                      Tcl and Tcllib. Repeatable.
  --env NAME[=VALUE]  Set env(NAME), to its real value if none is given. Repeatable.
  --setup FILE        Run FILE first, for instance to stand in for a tool's commands.
  --carry-on          Skip the commands that are not here, instead of failing.

A script never sees names that begin with a dot, and what it writes stays in memory.`;

/** Each takes the arguments after its name and gives the exit status. */
const subcommands = new Map<string, (args: string[]) => Promise<number>>([
  ["run", run],
  ["check", check],
]);

async function main(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  const subcommand = subcommands.get(first);
  // What follows a subcommand's file belongs to the script.
  const own = subcommand ? rest.slice(0, 1) : args;
  if (own.includes("--help") || own.includes("-h")) {
    console.log(USAGE);
    return 0;
  }
  if (first === "--version") {
    const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
    console.log(JSON.parse(manifest).version);
    return 0;
  }
  return subcommand ? subcommand(rest) : serve(args);
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof CommandError)) throw error;
  const misused = error instanceof UsageError;
  console.error(misused ? `tclscope: ${error.message}\n${USAGE}` : error.message);
  process.exitCode = misused ? 2 : 1;
}
