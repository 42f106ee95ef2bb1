export type { RunOptions, TclValue } from "./api/arguments.js";
export { type LimitName, TclError, type TclErrorOptions } from "./api/error.js";
export {
  createInterp,
  type HostCommand,
  type HostTrace,
  type Interp,
  type InterpOptions,
  type SetVarOptions,
  type TraceVarOptions,
  type UpVarOptions,
  type VarOptions,
} from "./api/interp.js";
export type { Project } from "./api/project.js";
export { type Run, record } from "./api/record.js";
export type {
  Channel,
  ChildInterpreter,
  Coroutine,
  Dialect,
  Firing,
  FiringOutcome,
  Frame,
  FrameKind,
  Limits,
  Link,
  Namespace,
  ObjectLabel,
  Outcome,
  Place,
  Problem,
  SkipReason,
  Snapshot,
  SourceRange,
  Timer,
  Trace,
  TraceOp,
  Variable,
  VariableKind,
} from "./generated/data.js";
