/** The budget that ended a run. */
export type LimitName = "steps" | "memoryBytes" | "outputBytes" | "scriptBytes";

export interface TclErrorOptions extends ErrorOptions {
  errorCode?: string;
  errorInfo?: string;
  limit?: LimitName;
  exitCode?: number;
}

/** An error in Tcl. Throw one from a host command to choose its `errorCode`. */
export class TclError extends Error {
  override name = "TclError";
  /** A Tcl list that classifies the error; `NONE` if nothing does. */
  readonly errorCode: string;
  /** The message, followed by the commands that the error passed through. */
  readonly errorInfo: string;
  /** Present when a budget ran out. No script can catch that. */
  declare readonly limit?: LimitName;
  /** Present when the script called `exit`. */
  declare readonly exitCode?: number;

  constructor(message: string, options: TclErrorOptions = {}) {
    super(message, options);
    this.errorCode = options.errorCode ?? "NONE";
    this.errorInfo = options.errorInfo ?? message;
    if (options.limit !== undefined) this.limit = options.limit;
    if (options.exitCode !== undefined) this.exitCode = options.exitCode;
  }
}
