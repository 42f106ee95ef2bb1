/** The one parser of the command's options. */
import { statSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Dialect } from "../index.js";
import { reason, UsageError } from "./errors.js";

/** By an option's name, what its value must be, or null if it takes none. */
type OptionTable = Record<string, string | null>;

/** How a script is run. Every command takes these. */
export const SCRIPT_OPTIONS: OptionTable = {
  tcl: "8.6 or 9.0",
  root: "a folder",
  "no-files": null,
  lib: "a folder",
  env: "NAME or NAME=VALUE",
  setup: "a file",
  "carry-on": null,
};

export interface CommandLine {
  /** Each option that was given, with its values in order. */
  options: Map<string, string[]>;
  operands: string[];
}

/** With `endsAtOperand`, all that follows the first operand is an operand too. */
export function parseCommandLine(
  args: string[],
  table: OptionTable,
  { endsAtOperand = false } = {},
): CommandLine {
  const valued = Object.keys(table).filter((name) => table[name] !== null);
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(valued.map((name) => [name, { type: "string" } as const])),
    strict: false,
    tokens: true,
  });
  const options = new Map<string, string[]>();
  const operands: string[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") {
      if (endsAtOperand) return { options, operands: args.slice(token.index) };
      operands.push(token.value);
    } else if (token.kind === "option") {
      const { name, rawName, value, inlineValue } = token;
      if (!Object.hasOwn(table, name)) throw new UsageError(`unknown option ${rawName}`);
      const wanted = table[name];
      const lacksValue = !value || (!inlineValue && value.startsWith("--"));
      if (wanted ? lacksValue : value !== undefined) {
        throw new UsageError(`${rawName} takes ${wanted ?? "no value"}`);
      }
      options.set(name, [...(options.get(name) ?? []), value ?? ""]);
    }
  }
  return { options, operands };
}

export interface ScriptOptions {
  dialect: Dialect;
  root: string | undefined;
  noFiles: boolean;
  lib: string[];
  env: Record<string, string>;
  /** The set-up script's path. */
  setup: string | undefined;
  carryOn: boolean;
}

export function scriptOptions({ options }: CommandLine): ScriptOptions {
  const root = options.get("root")?.at(-1);
  return {
    dialect: parseDialect(options.get("tcl")?.at(-1) ?? "8.6"),
    root: root && checkedFolder(root, "the root"),
    noFiles: options.has("no-files"),
    lib: options.get("lib")?.map((folder) => checkedFolder(folder, "a library")) ?? [],
    env: Object.fromEntries(options.get("env")?.flatMap(parseEnv) ?? []),
    setup: options.get("setup")?.at(-1),
    carryOn: options.has("carry-on"),
  };
}

function parseDialect(value: string): Dialect {
  if (value === "8.6" || value === "9.0") return value;
  if (value === "9") return "9.0";
  throw new UsageError(`--tcl takes ${SCRIPT_OPTIONS.tcl}`);
}

function checkedFolder(folder: string, role: string): string {
  try {
    if (statSync(folder).isDirectory()) return folder;
    throw new Error("not a directory");
  } catch (error) {
    throw new UsageError(`couldn't use "${folder}" as ${role}: ${reason(error)}`);
  }
}

/** A name alone takes its value from the real environment, if it has one there. */
function parseEnv(setting: string): [name: string, value: string][] {
  const equals = setting.indexOf("=");
  if (equals === 0) throw new UsageError(`--env takes ${SCRIPT_OPTIONS.env}`);
  if (equals > 0) return [[setting.slice(0, equals), setting.slice(equals + 1)]];
  const value = process.env[setting];
  if (typeof value === "string") return [[setting, value]];
  console.error(`tclscope: note: ${setting} is not set, so --env ${setting} passes nothing`);
  return [];
}
