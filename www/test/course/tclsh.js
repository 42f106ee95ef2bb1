// The same script on the engine and on real tclsh, with outcomes that can be compared.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createInterp, TclError } from "tclscope";
import { scratchFolder } from "../../../web/test/support/command.js";
import { filesOf } from "../../src/course/check.js";

export const DIALECTS = ["8.6", "9.0"];

const SOURCE_ENTRY = "source main.tcl";

const driver = fileURLToPath(new URL("driver.tcl", import.meta.url));
const checkCommands = readFileSync(new URL("../../src/course/check.tcl", import.meta.url), "utf8");

/** `error` is the message that ended the script, or null. With `files`, the script is main.tcl. */
export async function onEngine(code, dialect, files) {
  let output = "";
  const tcl = await createInterp({
    dialect,
    files: filesOf({ code, files }),
    onOutput: (text) => (output += text),
  });
  try {
    tcl.eval(files ? SOURCE_ENTRY : code);
    return { output, error: null };
  } catch (error) {
    if (!(error instanceof TclError)) throw error;
    return { output, error: error.message };
  } finally {
    tcl.dispose();
  }
}

export function onTclsh(code, dialect, files) {
  return runAmong(filesOf({ code, files }), files ? SOURCE_ENTRY : code, dialect);
}

function runAmong(files, input, dialect) {
  const variable = `TCLSH${dialect.replace(".", "")}`;
  if (!process.env[variable]) throw new Error(`Set ${variable} to a tclsh, or use npm test.`);
  const { path: cwd, remove } = scratchFolder();
  try {
    for (const [name, content] of Object.entries(files ?? {})) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    const text = execFileSync(process.env[variable], [driver], { cwd, input, encoding: "utf8" });
    const [output, error = null] = text.split("\0");
    return { output, error };
  } finally {
    remove();
  }
}

/** What `checkAttempt` finds, as real tclsh finds it: whether each goal is met, and any error. */
export function checkOnTclsh({ code, files, check, dialect }) {
  const word = (text) => `[binary decode hex {${Buffer.from(text).toString("hex")}}]`;
  const { output, error } = runAmong(
    filesOf({ code, files }),
    `${checkCommands}
    set ::tclscope_check::code [encoding convertfrom utf-8 ${word(files ? SOURCE_ENTRY : code)}]
    set ::tclscope_check::check [encoding convertfrom utf-8 ${word(check)}]
    eval $::tclscope_check::code
    proc ::tclscope_check::report {goal script given met args} {puts -nonewline \\1$met}
    ::tclscope_check::run`,
    dialect,
  );
  return { met: [...output.matchAll(/\x01(.)/g)].map(([, met]) => met === "1"), error };
}
