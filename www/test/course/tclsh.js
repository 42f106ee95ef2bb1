// The same script on the engine and on real tclsh, with outcomes that can be compared.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createInterp, TclError } from "tclscope";

export const DIALECTS = ["8.6", "9.0"];

const driver = fileURLToPath(new URL("driver.tcl", import.meta.url));
const checkCommands = readFileSync(new URL("../../src/course/check.tcl", import.meta.url), "utf8");

/** `error` is the message that ended the script, or null. */
export async function onEngine(code, dialect) {
  let output = "";
  const tcl = await createInterp({ dialect, onOutput: (text) => (output += text) });
  try {
    tcl.eval(code);
    return { output, error: null };
  } catch (error) {
    if (!(error instanceof TclError)) throw error;
    return { output, error: error.message };
  } finally {
    tcl.dispose();
  }
}

export function onTclsh(code, dialect) {
  const variable = `TCLSH${dialect.replace(".", "")}`;
  if (!process.env[variable]) throw new Error(`Set ${variable} to a tclsh, or use npm test.`);
  const text = execFileSync(process.env[variable], [driver], { input: code, encoding: "utf8" });
  const [output, error = null] = text.split("\0");
  return { output, error };
}

/** What `checkAttempt` finds, as real tclsh finds it: whether each goal is met, and any error. */
export function checkOnTclsh({ code, check, dialect }) {
  const word = (text) => `[binary decode hex {${Buffer.from(text).toString("hex")}}]`;
  const { output, error } = onTclsh(
    `${checkCommands}
    set ::tclscope_check::code [encoding convertfrom utf-8 ${word(code)}]
    set ::tclscope_check::check [encoding convertfrom utf-8 ${word(check)}]
    eval $::tclscope_check::code
    proc ::tclscope_check::report {goal script given met args} {puts -nonewline \\1$met}
    ::tclscope_check::run`,
    dialect,
  );
  return { met: [...output.matchAll(/\x01(.)/g)].map(([, met]) => met === "1"), error };
}
