import { initSync } from "../../wasm/tclscope.js";
import { compileEngine } from "./compile.js";

/** Starts this thread's one instance of the engine, unless it has been started. */
export async function startEngine(): Promise<void> {
  // The asynchronous form looks at `Response`, which makes Node load all of its fetch.
  initSync({ module: await compileEngine() });
}
