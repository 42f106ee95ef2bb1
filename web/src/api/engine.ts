import init from "../../wasm/tclscope.js";
import { compileEngine } from "./compile.js";

let started: Promise<unknown> | undefined;

/** Starts this thread's one instance of the engine. */
export async function startEngine(): Promise<void> {
  const engine = await compileEngine();
  started ??= init({ module_or_path: engine });
  await started;
}
