// The shapes that crates/wasm sends and expects.
import type { Channel } from "../generated/data.js";
import type { LimitName } from "./error.js";

export type { FileSource } from "../files/given.js";

export interface Input {
  /** Waits for more of standard input. No bytes mean that it has ended. */
  next(): Uint8Array;
}

/** A result, or a Tcl error. */
export type Reply = string | Failure;

export interface Failure {
  message: string;
  errorCode: string;
  errorInfo: string;
  limit?: LimitName;
  exitCode?: number;
  /** The absolute path of the file that was not there, if that is the error. */
  missingFile?: string;
}

export interface Callback {
  /** Gives a result, an error to raise, or null to stop the run. */
  invoke(words: string[]): string | Raised | null;
}

export interface Raised {
  message: string;
  errorCode: string;
  errorInfo?: string;
}

export interface Sink {
  /** Returns false to stop the run. */
  write(text: string, channel: Channel): boolean;
}
