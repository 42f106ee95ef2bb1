import type { ConsoleEntry, Dialect, StopPoint } from "../generated/data.js";

/** All that is needed to show the same moment again. It is plain JSON data. */
export interface ScopeState {
  code: string;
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
export function checkState(state: Partial<ScopeState>): Partial<ScopeState> {
  if (!isObject(state)) throw new TypeError("The state must be an object.");
  const { code, dialect, step, branch } = state;
  // A whole state, as `getState` gives it, says by its silence that these are off.
  const isWhole = ![code, dialect, step, branch].includes(undefined);
  const { carryOn = isWhole ? false : undefined, stops = isWhole ? [] : undefined } = state;
  const check = (value: unknown, test: Test, message: string) => {
    if (value !== undefined && !test(value)) throw new TypeError(message);
  };
  check(code, isText, "The script must be text.");
  check(dialect, isDialect, 'The dialect must be "8.6" or "9.0".');
  check(step, orNull(isCount), "The step must be a whole number or null.");
  check(branch, isBranch, "The console's entries are damaged.");
  check(carryOn, isFlag, "carryOn must be true or false.");
  check(stops, listOf(isStop), "The places where the run was stopped are damaged.");
  return structuredClone({ code, dialect, step, branch, carryOn, stops });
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
  at: orNull(shape({ entry: orNull(isCount), offset: orNull(isCount), count: isCount })),
  frame: orNull(isCount),
  action: (action) => actionShapes.some((test) => test(action)),
});

function isBranch(value: unknown): boolean {
  if (!Array.isArray(value) || !Array.from(value).every(isEntry)) return false;
  return new Set(value.map((entry) => entry.id)).size === value.length;
}
