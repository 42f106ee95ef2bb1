import type { ScopeState } from "../explorer/state.js";
import type { Outcome } from "../generated/data.js";

/** The events of `<tcl-scope>`. They bubble, and cross shadow roots. */
export interface TclScopeEventMap {
  "tcl-change": CustomEvent<{ state: ScopeState }>;
  "tcl-step": CustomEvent<{ step: number; steps: number }>;
  "tcl-run": CustomEvent<{ outcome: Outcome; steps: number }>;
  "tcl-error": CustomEvent<{ message: string }>;
}
