import { TraceHandle } from "../../wasm/tclscope.js";
import type { Channel, HostFlags, Snapshot, TraceOp } from "../generated/data.js";
import {
  checkedRunOptions,
  checkedString,
  checkedValue,
  checkFunction,
  RUN_OPTIONS,
  type RunOptions,
  type TclValue,
} from "./arguments.js";
import type { Reply } from "./boundary.js";
import { startEngine } from "./engine.js";
import { Guard } from "./guard.js";
import { checkedSurroundings, SURROUNDINGS, type Surroundings } from "./project.js";
import { fromEngine } from "./surrogates.js";
import { warnOfIgnored } from "./warnings.js";

export interface InterpOptions extends RunOptions, Surroundings {
  /** Receives what `puts` writes. If it throws, the script ends and `eval` throws the same. */
  onOutput?: (text: string, channel: Channel) => void;
}

export interface UpVarOptions {
  /** Makes the name an array's, and this the element. */
  index?: string;
  /** `TCL_GLOBAL_ONLY`: look in the global namespace, even while a proc is running. */
  globalOnly?: boolean;
  /** `TCL_NAMESPACE_ONLY`: look in the current namespace alone. It wins over `globalOnly`. */
  namespaceOnly?: boolean;
}

export interface VarOptions extends UpVarOptions {
  /** `TCL_LEAVE_ERR_MSG`: a failure also puts its message in `result`. */
  leaveErrMsg?: boolean;
}

export interface SetVarOptions extends VarOptions {
  /** `TCL_APPEND_VALUE`: add to the value instead of replacing it. */
  append?: boolean;
  /** `TCL_LIST_ELEMENT`: quote the value as one element of a list. */
  listElement?: boolean;
}

export type TraceVarOptions = VarOptions;

/** Gets the words after the command's name. What it throws becomes a Tcl error. */
// biome-ignore lint/suspicious/noConfusingVoidType: a command may return nothing
export type HostCommand = (args: string[]) => TclValue | null | undefined | void;

/** `name2` is the index, or `""`. If it throws, the read or write fails. */
export type HostTrace = (name1: string, name2: string, op: TraceOp) => void;

/** A Tcl interpreter. Its methods throw `TclError`, and from a callback act in the calling frame. */
export interface Interp {
  eval(script: string): string;
  /** As `eval`, for the text of a file: `info script` and `errorInfo` give `fileName`. */
  evalFile(script: string, fileName: string): string;
  getVar(name: string, options?: VarOptions): string;
  /** Returns the value as the write traces leave it. */
  setVar(name: string, value: TclValue, options?: SetVarOptions): string;
  unsetVar(name: string, options?: VarOptions): void;
  /** Links `dest` to `source` in `frame`. `index` applies to `source`, and the flags to `dest`. */
  upVar(frame: string | number, source: string, dest: string, options?: UpVarOptions): void;
  /** Returns a function that removes the trace. */
  traceVar(
    name: string,
    ops: readonly TraceOp[],
    callback: HostTrace,
    options?: TraceVarOptions,
  ): () => void;
  defineCommand(name: string, command: HostCommand): void;
  /** The result of the last `eval`, or the message that a failed call left. */
  readonly result: string;
  snapshot(): Snapshot;
  /** Frees the interpreter. From a callback, it also ends the script. */
  dispose(): void;
}

export async function createInterp(options: InterpOptions = {}): Promise<Interp> {
  const { dialect, limits } = checkedRunOptions(options);
  warnOfIgnored("createInterp", options, [...RUN_OPTIONS, ...SURROUNDINGS, "onOutput"]);
  const surroundings = checkedSurroundings(options);
  if (options.onOutput !== undefined) checkFunction("onOutput", options.onOutput);
  await startEngine();
  return new WasmInterp(new Guard(dialect, limits, options.onOutput, surroundings));
}

const TRACE_OPS = ["read", "write", "unset", "array"];
/** Each call takes them all without a warning, as one object of flags may serve several calls. */
const VAR_OPTIONS = [
  "index",
  "globalOnly",
  "namespaceOnly",
  "leaveErrMsg",
  "append",
  "listElement",
];

// Arguments are checked before `call`, which takes any exception to be the engine's.
class WasmInterp implements Interp {
  readonly #guard: Guard;

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  eval(script: string): string {
    const text = checkedString("script", script);
    return this.#resultOf(this.#guard.call((machine) => machine.eval(text)));
  }

  evalFile(script: string, fileName: string): string {
    const text = checkedString("script", script);
    const file = checkedString("fileName", fileName);
    return this.#resultOf(this.#guard.call((machine) => machine.eval(text, file)));
  }

  getVar(name: string, options: VarOptions = {}): string {
    const { base, index, flags } = checkedAccess("getVar", name, options);
    return this.#resultOf(this.#guard.call((machine) => machine.getVar(base, index, flags)));
  }

  setVar(name: string, value: TclValue, options: SetVarOptions = {}): string {
    const { base, index, flags } = checkedAccess("setVar", name, options);
    const text = checkedValue("value", value);
    return this.#resultOf(this.#guard.call((machine) => machine.setVar(base, index, text, flags)));
  }

  unsetVar(name: string, options: VarOptions = {}): void {
    const { base, index, flags } = checkedAccess("unsetVar", name, options);
    this.#resultOf(this.#guard.call((machine) => machine.unsetVar(base, index, flags)));
  }

  upVar(frame: string | number, source: string, dest: string, options: UpVarOptions = {}): void {
    const { base, index, flags } = checkedAccess("upVar", source, options);
    const level = checkedValue("frame", frame);
    const link = checkedString("dest", dest);
    this.#resultOf(this.#guard.call((machine) => machine.upVar(level, base, index, link, flags)));
  }

  traceVar(
    name: string,
    ops: readonly TraceOp[],
    callback: HostTrace,
    options: TraceVarOptions = {},
  ): () => void {
    const { base, index, flags } = checkedAccess("traceVar", name, options);
    const chosen = Array.isArray(ops) ? [...ops] : [];
    if (chosen.length === 0 || !chosen.every((op) => TRACE_OPS.includes(op))) {
      throw new RangeError(`ops must be an array of one or more of ${TRACE_OPS.join(", ")}`);
    }
    checkFunction("callback", callback);
    const guard = this.#guard;
    const guarded = guard.callback(([name1 = "", name2 = "", op]) => {
      callback(name1, name2, op as TraceOp);
      return "";
    });
    const trace = guard.call((machine) => machine.traceVar(base, index, chosen, flags, guarded));
    if (!(trace instanceof TraceHandle)) throw guard.errorFor(trace);
    let isRemoved = false;
    return () => {
      if (isRemoved) return;
      if (guard.isUsable) guard.call((machine) => machine.removeTrace(trace));
      // The garbage collector would free it too, but not before the running JavaScript has ended.
      trace.free();
      isRemoved = true;
    };
  }

  defineCommand(name: string, command: HostCommand): void {
    const text = checkedString("name", name);
    checkFunction("command", command);
    const guarded = this.#guard.callback((args) =>
      checkedValue(`the result of the command "${name}"`, command(args) ?? ""),
    );
    this.#guard.call((machine) => machine.defineCommand(text, guarded));
  }

  get result(): string {
    return fromEngine(this.#guard.call((machine) => machine.result()));
  }

  snapshot(): Snapshot {
    return fromEngine(this.#guard.call((machine) => machine.snapshot()));
  }

  dispose(): void {
    this.#guard.dispose();
  }

  #resultOf(reply: Reply): string {
    if (typeof reply === "string") return fromEngine(reply);
    throw this.#guard.errorFor(reply);
  }
}

function checkedAccess(call: string, name: string, options: SetVarOptions) {
  const base = checkedString("name", name);
  warnOfIgnored(call, options, VAR_OPTIONS);
  const flags: HostFlags = {
    globalOnly: Boolean(options.globalOnly),
    namespaceOnly: Boolean(options.namespaceOnly),
    leaveErrMsg: Boolean(options.leaveErrMsg),
    append: Boolean(options.append),
    listElement: Boolean(options.listElement),
  };
  const index = options.index ?? undefined;
  return { base, index: index === undefined ? undefined : checkedValue("index", index), flags };
}
