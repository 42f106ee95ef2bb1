import type { ConsoleEntry, Dialect, StopPoint } from "../generated/data.js";
import type { ProjectChanges, StoredProject } from "../project/stored.js";

/** All that is needed to show the same moment again. It is plain JSON data. */
export interface ScopeState extends StoredProject, RunState {}

/** The fields of a state that are to change. Null takes away a field of the project. */
export type StateChanges = ProjectChanges & Partial<RunState>;

/** How a project is run, and which moment of the run is in view. */
export interface RunState {
  dialect: Dialect;
  /** Null is the end of the run, or the error that ended it. */
  step: number | null;
  /** What was entered at the console, in the order it was typed. */
  branch: ConsoleEntry[];
  /** Commands that are not here return an empty string. `getState` leaves it out when it is off. */
  carryOn?: boolean;
  /** Where the user pressed Stop. `getState` leaves it out if they did not. */
  stops?: StopPoint[];
}

/** States come from links and storage, so they may be damaged. Returns a copy, or throws. */
export function checkState(state: StateChanges): StateChanges {
  if (!isObject(state)) throw new TypeError("The state must be an object.");
  const { code, dialect, step, branch } = state;
  // A whole state, as `getState` gives it, says by its silence that these are off.
  const isWhole = isWholeState(state);
  const { carryOn = isWhole ? false : undefined, stops = isWhole ? [] : undefined } = state;
  check(code, isText, "The script must be text.");
  check(dialect, isDialect, 'The dialect must be "8.6" or "9.0".');
  check(step, orNull(isCount), "The step must be a whole number or null.");
  check(branch, isBranch, "The console's entries are damaged.");
  check(carryOn, isFlag, "carryOn must be true or false.");
  check(stops, listOf(isStop), "The places where the run was stopped are damaged.");
  const run = structuredClone({ dialect, step, branch, carryOn, stops });
  return { code, ...checkProject(state, isWhole ? null : undefined), ...run };
}

export function isWholeState({ code, dialect, step, branch }: StateChanges): boolean {
  return ![code, dialect, step, branch].includes(undefined);
}

/** The files are not copied, as a project takes its own copy of each. */
function checkProject(state: ProjectChanges, absent: null | undefined): ProjectChanges {
  const { name = absent, files = absent, args = absent, env = absent } = state;
  const { stdin = absent, setup = absent, typed = absent, directory = absent } = state;
  check(name, orNull(isText), "The entry script's name must be text.");
  check(files, orNull(isRecord), "The files must be a plain object, with their names as keys.");
  for (const [key, file] of Object.entries(files ?? {})) {
    if (!isFile(file)) throw new TypeError(`The file "${key.slice(0, 200)}" is damaged.`);
  }
  check(args, orNull(listOf(isText)), "The arguments must be an array of texts.");
  check(env, orNull(isEnv), "env must be a plain object whose values are text.");
  check(stdin, orNull(isText), "Standard input must be text.");
  check(setup, orNull(isText), "The set-up must be text.");
  check(typed, orNull(listOf(isText)), "The answers typed at standard input are damaged.");
  check(directory, orNull(isDirectory), "The working directory must be an absolute path.");
  const lists = { args: args && [...args], env: env && { ...env }, typed: typed && [...typed] };
  return { name, files, stdin, setup, directory, ...lists };
}

function check(value: unknown, test: Test, message: string): void {
  if (value !== undefined && !test(value)) throw new TypeError(message);
}

export function isDialect(value: unknown): value is Dialect {
  return value === "8.6" || value === "9.0";
}

type Test = (value: unknown) => boolean;

const isObject = (value: unknown) => typeof value === "object" && value !== null;
const isText: Test = (value) => typeof value === "string";
const isFlag: Test = (value) => typeof value === "boolean";
const isCount: Test = (value) =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < 2 ** 31;
const orNull = (test: Test) => (value: unknown) => value === null || test(value);
const oneOf =
  (...choices: unknown[]) =>
  (value: unknown) =>
    choices.includes(value);
const shape = (fields: Record<string, Test>) => (value: unknown) =>
  isObject(value) && Object.entries(fields).every(([key, test]) => test(Reflect.get(value, key)));

const listOf = (test: Test) => (value: unknown) =>
  Array.isArray(value) && Array.from(value).every(test);

const optional = (test: Test) => (value: unknown) => value === undefined || test(value);
const isRecord: Test = (value) => isObject(value) && !(Symbol.iterator in Object(value));
const isEnv: Test = (value) => isRecord(value) && Object.values(Object(value)).every(isText);
const isDirectory: Test = (value) => typeof value === "string" && value.startsWith("/");

const isBase64: Test = (value) =>
  typeof value === "string" &&
  !/[^A-Za-z\d+/]/.test(value.replace(/==?$/, "")) &&
  (value.endsWith("=") ? value.length % 4 === 0 : value.length % 4 !== 1);

const flags = { hidden: optional(isFlag), readonly: optional(isFlag) };
const fileShapes: Test[] = [
  isText,
  (value) => value instanceof Uint8Array,
  shape({ text: isText, base64: oneOf(undefined), ...flags }),
  shape({ base64: isBase64, text: oneOf(undefined), ...flags }),
];
const isFile: Test = (value) => fileShapes.some((test) => test(value));

const isStop = shape({ entry: orNull(isCount), steps: isCount });

const isHostCall = shape({
  function: oneOf("Tcl_SetVar2", "Tcl_GetVar2", "Tcl_UnsetVar2", "Tcl_UpVar2"),
  name1: isText,
  name2: orNull(isText),
  value: isText,
  frameName: isText,
  destName: isText,
  flags: shape({
    globalOnly: isFlag,
    namespaceOnly: isFlag,
    leaveErrMsg: isFlag,
    append: isFlag,
    listElement: isFlag,
  }),
});

const actionShapes = [
  shape({ kind: oneOf("eval"), script: isText }),
  shape({ kind: oneOf("enterProc", "enterNamespace"), name: isText }),
  shape({ kind: oneOf("return") }),
  shape({ kind: oneOf("host"), call: isHostCall }),
];

const isEntry = shape({
  id: isCount,
  at: orNull(
    shape({
      entry: orNull(isCount),
      offset: orNull(isCount),
      file: optional(isText),
      count: isCount,
    }),
  ),
  frame: orNull(isCount),
  action: (action) => actionShapes.some((test) => test(action)),
});

function isBranch(value: unknown): boolean {
  if (!Array.isArray(value) || !Array.from(value).every(isEntry)) return false;
  return new Set(value.map((entry) => entry.id)).size === value.length;
}
