#!/usr/bin/env node
/** The `tclscope` command: picks a subcommand and reports its failure. */
import { readFileSync } from "node:fs";
import { check } from "./check.js";
import { CommandError, UsageError } from "./errors.js";
import { run } from "./run.js";
import { serve } from "./serve.js";

const USAGE = `Usage:
  tclscope [FILE] [--tcl 9.0] [--port N] [--no-open]
      Serve the playground, following FILE as it is saved.
  tclscope run [--tcl 9.0] FILE [ARG ...]
      Run a script as tclsh would. FILE may be - for standard input.
  tclscope check [--tcl 9.0] [--json] [--carry-on] FILE ...
      Run each script, and report its mistakes of scope and where Tcl 8.6 and 9.0 part.
  tclscope --help | --version`;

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
