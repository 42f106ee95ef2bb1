// Checks what untyped callers pass. The wasm boundary would misread a wrong type, not refuse it.
import type { Dialect, Limits } from "../generated/data.js";
import { toEngine } from "./surrogates.js";

export interface RunOptions {
  /** The default is `"8.6"`. */
  dialect?: Dialect;
  limits?: Limits;
}

export const RUN_OPTIONS = ["dialect", "limits"];
const LIMIT_NAMES = ["steps", "memoryBytes", "outputBytes"];

export function checkedRunOptions({ dialect = "8.6", limits = {} }: RunOptions) {
  if (dialect !== "8.6" && dialect !== "9.0") {
    throw new RangeError(`dialect must be "8.6" or "9.0", not ${shown(dialect)}`);
  }
  for (const [name, limit] of Object.entries(limits)) {
    if (!LIMIT_NAMES.includes(name)) {
      throw new RangeError(`there is no limit "${name}": choose from ${LIMIT_NAMES.join(", ")}`);
    }
    if (limit !== undefined && !(typeof limit === "number" && limit >= 0)) {
      throw new RangeError(`limits.${name} must be a number, 0 or more, not ${shown(limit)}`);
    }
  }
  return { dialect, limits };
}

/** Gives the text as the engine takes it. */
export function checkedString(what: string, value: unknown): string {
  if (typeof value === "string") return toEngine(value);
  throw new TypeError(`${what} must be a string, not ${shown(value)}`);
}

/** What JavaScript may hand to Tcl as a value. Tcl receives its text. */
export type TclValue = string | number | bigint | boolean;

export function checkedValue(what: string, value: unknown): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  return checkedString(what, value);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== "function") {
    throw new TypeError(`${what} must be a function, not ${shown(value)}`);
  }
}

export function checkedCount(what: string, value: unknown, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) {
    return value;
  }
  const range = most === Number.POSITIVE_INFINITY ? "0 or more" : `from 0 to ${most}`;
  throw new RangeError(`${what} must be a whole number, ${range}, not ${shown(value)}`);
}

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
