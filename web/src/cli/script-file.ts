import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeScript } from "../files/read.js";
import { CommandError, reason } from "./errors.js";

/** The text of a script file, or of standard input for "-". Fails with tclsh's message. */
export async function readScriptFile(path: string): Promise<string> {
  try {
    return decodeScript(await (path === "-" ? buffer(process.stdin) : readFile(path)));
  } catch (error) {
    throw new CommandError(`couldn't read file "${path}": ${reason(error)}`);
  }
}
