import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeScript } from "../files/read.js";
import { CommandError, reason } from "./errors.js";

export interface ScriptFile {
  bytes: Uint8Array;
  code: string;
}

/** A script file that the user named, or standard input for "-". Fails with tclsh's message. */
export async function readScriptFile(path: string): Promise<ScriptFile> {
  try {
    const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path));
    return { bytes, code: decodeScript(bytes) };
  } catch (error) {
    throw new CommandError(`couldn't read file "${path}": ${reason(error)}`);
  }
}

/** The text of the script that `--setup` names, if it was given. */
export async function readSetup(path: string | undefined): Promise<string | undefined> {
  return path === undefined ? undefined : (await readScriptFile(path)).code;
}
