import { Machine } from "../../wasm/tclscope.js";
import type { Channel, Dialect, Limits } from "../generated/data.js";
import { shown } from "./arguments.js";
import type { Callback, Failure, Raised, Sink } from "./boundary.js";
import { TclError } from "./error.js";
import type { CheckedProject } from "./project.js";
import { fromEngine, toEngine } from "./surrogates.js";

type Listener = (text: string, channel: Channel) => void;

/**
 * Owns one interpreter in wasm, and stands between it and the host's callbacks.
 *
 * An exception that passes through wasm skips Rust's cleanup. So none from a callback does, and
 * after any other, such as a stack overflow, the interpreter is never touched again.
 */
export class Guard {
  readonly #machine: Machine;
  /** How many calls into the interpreter are in progress. */
  #depth = 0;
  #state: "live" | "disposed" | "freed" = "live";
  #isWriting = false;
  #broken: Error | undefined;
  /** What `onOutput` threw, on its way out to the outermost call. */
  #abort: { thrown: unknown } | undefined;
  /** What a callback last threw, and the message that Tcl got for it. */
  #raised: { thrown: unknown; message: string } | undefined;

  constructor(
    dialect: Dialect,
    limits: Limits,
    onOutput: Listener | undefined,
    { project, files }: CheckedProject,
    carryOn = false,
  ) {
    const sink = onOutput && this.#sink(onOutput);
    this.#machine = new Machine(dialect, limits, sink, project, files, carryOn);
  }

  get isUsable(): boolean {
    return this.#state === "live" && !this.#broken;
  }

  call<Result>(action: (machine: Machine) => Result): Result {
    this.#check();
    requireStackRoom();
    if (this.#depth++ === 0) this.#raised = undefined;
    let result: Result;
    try {
      result = action(this.#machine);
    } catch (cause) {
      const message = `This interpreter failed and can no longer be used: ${messageOf(cause)}`;
      this.#broken ??= new Error(message, { cause });
      throw this.#broken;
    } finally {
      this.#depth--;
    }
    const abort = this.#abort;
    if (this.#depth === 0) this.#abort = undefined;
    this.#freeIfDue();
    if (abort) throw abort.thrown;
    this.#check();
    return result;
  }

  /** The error to throw for a failure that `call` has just returned. */
  errorFor(failure: Failure): TclError {
    const { message, ...details } = fromEngine(failure);
    const raised = this.#raised;
    const isCause = raised && message.endsWith(raised.message);
    return new TclError(message, isCause ? { ...details, cause: raised.thrown } : details);
  }

  /** `run` returns its result as the engine takes it. */
  callback(run: (words: string[]) => string): Callback {
    const invoke = (words: string[]) => {
      let answer: string | Raised;
      try {
        answer = run(fromEngine(words));
      } catch (thrown) {
        answer = raisedFor(thrown);
        this.#raised = { thrown, message: messageOf(thrown) };
      }
      // The calls that are waiting for this one must not go on either.
      if (this.#broken) throw this.#broken;
      return this.#state === "live" ? answer : null;
    };
    return { invoke };
  }

  /** From a callback, this ends the script, and frees the interpreter when that is done. */
  dispose(): void {
    if (this.#state === "live") this.#state = "disposed";
    this.#freeIfDue();
  }

  #freeIfDue(): void {
    if (this.#state !== "disposed" || this.#depth > 0 || this.#broken) return;
    this.#state = "freed";
    this.#machine.free();
  }

  #check(): void {
    if (this.#state !== "live") throw new Error("This interpreter has been disposed of.");
    if (this.#broken) throw this.#broken;
    if (this.#isWriting) throw new Error("An interpreter cannot be used from its own onOutput.");
  }

  #sink(onOutput: Listener): Sink {
    const write = (text: string, channel: Channel) => {
      this.#isWriting = true;
      try {
        onOutput(fromEngine(text), channel);
      } catch (thrown) {
        this.#abort = { thrown };
      }
      this.#isWriting = false;
      return this.#state === "live" && !this.#abort;
    };
    return { write };
  }
}

/** Arguments take eight bytes of the stack each. */
const STACK_FILLER: number[] = new Array(4096).fill(0);

/** Overflows a stack that is nearly full here, where that harms nothing, and not inside wasm. */
function requireStackRoom(): void {
  Reflect.apply(Boolean, undefined, STACK_FILLER);
}

function raisedFor(thrown: unknown): Raised {
  const message = toEngine(messageOf(thrown));
  if (!(thrown instanceof TclError)) return { message, errorCode: "NONE" };
  const errorCode = toEngine(String(thrown.errorCode));
  const errorInfo = toEngine(String(thrown.errorInfo));
  return errorInfo === message ? { message, errorCode } : { message, errorCode, errorInfo };
}

function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return String(thrown.message);
  return typeof thrown === "string" ? thrown : `the host threw ${shown(thrown)}`;
}
