/** Writes the Tcl script that starts a downloaded project under real tclsh, 8.6 or 9.0. */

import { canonicalName } from "../files/names.js";
import type { StoredProject } from "../project/stored.js";
import { LAUNCHER_NAME } from "./manifest.js";

/** `folder` is the working directory's path in the zip, and `entry` the entry script's. */
export function launcherOf(project: StoredProject, folder: string, entry: string): string {
  const { args = [], env = {}, stdin, setup } = project;
  const script = canonicalName(`/zip/${entry}`, `/zip/${folder}`.replace(/\/$/, ""));
  const lines = [
    `# Runs the project as tclscope did: tclsh ${LAUNCHER_NAME}`,
    "cd [file dirname [info script]]",
    // A zip has no folder that holds no file.
    ...(folder ? [`file mkdir ${word(`./${folder}`)}`, `cd ${word(`./${folder}`)}`] : []),
    `set argv0 ${word(script)}`,
    `set argv [${["list", ...args.map(word)].join(" ")}]`,
    "set argc [llength $argv]",
    ...Object.entries(env).map(([key, value]) => `set ${word(`env(${key})`)} ${word(value)}`),
    ...(stdin === undefined ? [] : inputLines(stdin)),
    ...(setup === undefined ? [] : [`eval ${word(setup)}`]),
    "source -encoding utf-8 $argv0",
  ];
  return `${lines.join("\n")}\n`;
}

function inputLines(text: string): string[] {
  return [
    "# The first channel that is opened after stdin is closed takes its place.",
    "close stdin",
    "file tempfile",
    "fconfigure stdin -encoding utf-8",
    `puts -nonewline stdin ${word(text)}`,
    "seek stdin 0",
  ];
}

/** One word of Tcl, in ASCII because tclsh 8.6 reads a script in the system's encoding. */
function word(text: string): string {
  if (/^[\w./()-]+$/.test(text)) return text;
  const escaped = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    if (/["$[\]\\]/.test(character)) return `\\${character}`;
    return /[\n -~]/.test(character) ? character : `\\x${byte.toString(16).padStart(2, "0")}`;
  }).join("");
  return /^[\0-\x7f]*$/.test(text) ? `"${escaped}"` : `[encoding convertfrom utf-8 "${escaped}"]`;
}
