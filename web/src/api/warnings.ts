// Mistakes in the options of a call. Such calls have always worked, so they warn and do not throw.
import { shown } from "./arguments.js";

/** A program that makes up options in a loop must not fill the console, or the memory. */
const MOST_WARNINGS = 100;
const given = new Set<string>();

/** Warns, once, of options that are no object, and of each option that is not one of `known`. */
export function warnOfIgnored(call: string, options: unknown, known: readonly string[]): void {
  if (options === undefined || options === null) return;
  if (typeof options !== "object" || Array.isArray(options)) {
    const isDialect = known.includes("dialect") && (options === "8.6" || options === "9.0");
    const advice = isDialect ? `Pass { dialect: "${options}" }.` : choices(known);
    warn(`${call} takes an object of options, and ignores ${shown(options)}. ${advice}`);
    return;
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const meant = known.find((other) => other.toLowerCase().startsWith(name.toLowerCase()));
    const advice = meant ? `Did you mean "${meant}"?` : choices(known);
    warn(`${call} has no option ${shown(name)}, and ignores it. ${advice}`);
  }
}

function choices(known: readonly string[]): string {
  return `The options are ${known.join(", ")}.`;
}

function warn(message: string): void {
  if (given.has(message) || given.size >= MOST_WARNINGS) return;
  given.add(message);
  console.warn(`tclscope: ${message}`);
}
