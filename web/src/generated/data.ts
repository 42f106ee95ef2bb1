// Generated from crates/{timeline,review}/src/data by `UPDATE_TYPES=1 cargo test -p tclscope-review --lib`.

/**
 * One lookup of a name, and what was then done with the variable.
 */
export type Access = {
/**
 * The name as it was given, without the index.
 */
name: string, index: string | null, purpose: Purpose, rule: Rule,
/**
 * The frame that the lookup started from.
 */
frame: FrameFacts,
/**
 * The namespaces that lacked the name, in order. Null where its qualifiers led to none.
 */
missed: Array<string | null>,
/**
 * What the name itself stood for.
 */
found: Found | null,
/**
 * The links that were followed from there.
 */
links: Array<LinkFacts>,
/**
 * The end of the last link.
 */
target: Found | null, element: Found | null, read: Excerpt | null,
/**
 * The value that was stored.
 */
wrote: Excerpt | null,
/**
 * The value that was replaced or unset.
 */
old: Excerpt | null,
/**
 * What the variable holds at this step, if that is not what was stored, or it was found empty.
 */
now: Excerpt | null, madeArray: boolean, unset: boolean, declared: boolean,
/**
 * The link that the name was made into.
 */
linked: LinkFacts | null,
/**
 * Tcl's message. The command may have gone on regardless.
 */
failure: string | null,
/**
 * The reason for `failure`.
 */
fault: Fault | null,
/**
 * The command made this access more than once.
 */
repeated: boolean,
/**
 * If it found no value: variables of the same name that have one. For a broken link, what has
 * since been made under its target's name. If its own interpreter has none, one of another's.
 */
elsewhere: Array<Place>,
/**
 * If it found no value: the last variable of that name to have lost one.
 */
former: Former | null,
/**
 * It was made before the previous step, as by a loop before its body.
 */
early: boolean, };

export type Activity = "running" | "waiting" | "idle";

export type Argument = { name: string, value: Excerpt, };

export type Arrow = {
/**
 * `to.id` is the row that the arrow ends at. A broken link has no such row.
 */
to: Place,
/**
 * The badge: `upvar 1`, `global`, `variable`, `namespace upvar`.
 */
madeBy: string, line: Line | null, broken: boolean,
/**
 * The step read, wrote or unset through this link.
 */
used: boolean, };

/**
 * Who did something.
 */
export type Author = { "kind": "script", line: Line, } | { "kind": "console" } | { "kind": "host" } | { "kind": "tcl" };

/**
 * A place in a run that survives an edit: map `offset` through the edit, keep the rest.
 */
export type Bookmark = {
/**
 * The `id` of the console entry that was running; null for the script.
 */
entry: number | null,
/**
 * Where the command starts in the script; null if it is not in the script.
 */
offset: number | null,
/**
 * The file that `offset` is in, unless that is the entry script.
 */
file?: string,
/**
 * Which of the steps there, from 1. 0 is the start of the run.
 */
count: number, };

export type Callback = {
/**
 * The line of the `after`, `fileevent` or `fcopy`.
 */
line: Line | null,
/**
 * The channel whose event it is for. A script from `after` has none.
 */
channel: string | null,
/**
 * It is the handler of an error that such a script did not catch.
 */
handlesError: boolean, };

/**
 * What ran code away from where it is written.
 */
export type Carrier = "timer" | "trace" | "lambda" | "uplevel" | "callback";

export type Change = { kind: ChangeKind,
/**
 * The value before, if there was one.
 */
old: Excerpt | null, };

export type ChangeKind = "created" | "written" | "linked" | "unset";

export type Channel = "stdout" | "stderr";

/**
 * An interpreter that `interp create` made. Its lists mean what those of a `Snapshot` do.
 */
export type ChildInterpreter = {
/**
 * Its path from the main interpreter, as `interp eval` takes it.
 */
name: string, safe: boolean,
/**
 * Commands now run here. If that is so of no child, they run in the main interpreter.
 */
running: boolean, frames: Array<Frame>, namespaces: Array<Namespace>, links: Array<Link>, coroutines: Array<Coroutine>, timers: Array<Timer>, };

export type CommandTraceFacts = { op: LogOp,
/**
 * The full name of the command that has the trace.
 */
command: string,
/**
 * The callback as called, with its arguments.
 */
callback: Excerpt,
/**
 * The line that set the trace.
 */
line: Line | null, };

export type Completion = "ok" | "error" | "return" | "break" | "continue" | "other";

export type ComputedCode = {
/**
 * The code around the command.
 */
text: string,
/**
 * The command's place in `text`.
 */
from: number, to: number, };

export type ConsoleAction = { "kind": "eval", script: string, } | { "kind": "enterProc", name: string, } | { "kind": "enterNamespace", name: string, } | { "kind": "return" } | { "kind": "host", call: HostCall, };

/**
 * An entry's commands are steps of the run, which then continues from the changed state.
 */
export type ConsoleEntry = {
/**
 * Chosen by the page; unique in a request.
 */
id: number,
/**
 * A moment's `consoleAt`. Null runs it after the script.
 */
at: Bookmark | null,
/**
 * The `address` of the frame to act in. Null is the current frame.
 */
frame: number | null, action: ConsoleAction, };

export type ConsoleResult = { id: number,
/**
 * The moment it was typed at, and the moment that shows its effect.
 */
fromStep: number, step: number,
/**
 * The lines of output that it wrote are `outputFrom..outputTo`.
 */
outputFrom: number, outputTo: number,
/**
 * The frame it ran in, for the prompt: the level, and the first word of the call.
 */
level: number, frameName: string,
/**
 * The child interpreter that it ran in.
 */
interpreter?: string, ok: boolean,
/**
 * Its result or error message; for a host call, the value returned.
 */
result: Excerpt,
/**
 * After a host call, the interpreter's result.
 */
interpResult: Excerpt | null,
/**
 * It ran before the script had ended, so the run is a "what if".
 */
branch: boolean,
/**
 * The run no longer reaches its `at`, so it ran after the script.
 */
moved: boolean, };

export type Coroutine = { name: string,
/**
 * Its own stack, outermost first, without the global frame.
 */
frames: Array<Frame>, };

/**
 * A suspended coroutine.
 */
export type CoroutineBox = { position: number, name: string, frames: Listing<FrameBox>, };

export type DepthBucket = { firstStep: number,
/**
 * The most frames above the global one at any of its steps.
 */
depth: number,
/**
 * Its first step of each kind, if it has one.
 */
firing: number | null, error: number | null, console: number | null, };

/**
 * What the scrubber draws: the steps `1..=steps` divided evenly among at most the asked
 * number of buckets.
 */
export type DepthProfile = { buckets: Array<DepthBucket>, maxDepth: number, };

export type Dialect = "8.6" | "9.0";

export type DialectRule = { "kind": "globalFallback", name: string, namespace: string, } | { "kind": "oldTrace" } | { "kind": "elementLinkTrace" } | { "kind": "levels" } | { "kind": "onlyIn86" } | { "kind": "onlyIn90" } | { "kind": "version" } | { "kind": "octal", number: string, } | { "kind": "digitSeparators" } | { "kind": "wideCharacters" } | { "kind": "integerWidth" } | { "kind": "encodings" } | { "kind": "nestedBraces" } | { "kind": "wording" } | { "kind": "other" };

/**
 * The first step at which Tcl 8.6 and 9.0 part, in a script that they run differently.
 */
export type Difference = {
/**
 * The same in both runs.
 */
step: number, range: SourceRange, command: Excerpt, rule: DialectRule, in86: Side, in90: Side,
/**
 * Makes Tcl 9.0 do at this step what 8.6 does.
 */
fix: Fix | null, };

export type EarlierWrite = {
/**
 * The name of the command.
 */
by: string, place: Place,
/**
 * Null if it was unset.
 */
value: Excerpt | null, };

export type Edit = { from: number, to: number, insert: string,
/**
 * As in `SourceRange`.
 */
file?: string, };

/**
 * What came of using the wrong variable.
 */
export type Effect = "failed" | "wrote" | "foundNothing";

/**
 * The new frame is the step's `frame`.
 */
export type Entered = {
/**
 * The first few.
 */
arguments: Array<Argument>, argumentCount: number,
/**
 * The frame that `upvar 1` reaches.
 */
caller: FrameFacts,
/**
 * The frame that was running before it, when that is not its caller.
 */
passedOver: FrameFacts | null,
/**
 * The first few links that a method starts with, because its class or object declares them.
 */
declared: Array<string>, };

/**
 * What one dialect does at the step.
 */
export type Event = { "kind": "returns", value: Excerpt, } | { "kind": "fails", message: Excerpt, } | { "kind": "writes", variable: string, value: Excerpt, } | { "kind": "reads", variable: string, value: Excerpt, } | { "kind": "prints", text: Excerpt, } | { "kind": "fires", variable: string, line: Line | null, } | { "kind": "goesTo", line: Line | null, } | { "kind": "ends" };

/**
 * The start of a text that may be long.
 */
export type Excerpt = { text: string,
/**
 * There is more than `text`.
 */
cut: boolean, };

/**
 * What one step did.
 */
export type Facts = { dialect: Dialect,
/**
 * The command with its words substituted. If it began long before, as it was written.
 */
command: Excerpt | null,
/**
 * Present when the step is the doing of a console entry itself, and not of a command.
 */
action: ConsoleAction | null,
/**
 * Where names are resolved now.
 */
frame: FrameFacts,
/**
 * The interpreter that has called the one of that frame, and waits. The main one's name is empty.
 */
calledFrom?: string,
/**
 * Present when `frame` is a method's.
 */
method: Method | null,
/**
 * Present when it is not the innermost frame.
 */
moved: Moved | null,
/**
 * Present when the code is directly in a script that `after` queued.
 */
callback: Callback | null,
/**
 * Present when the command is written in a file that `source` is running, outside any proc.
 */
sourced: Sourced | null,
/**
 * The file that this command, a `source`, has just run to its end.
 */
ranFile: string | null,
/**
 * Code has been searched for or loaded since the step before, without steps of its own.
 */
loaded: boolean,
/**
 * The innermost coroutine that is running.
 */
coroutine: string | null,
/**
 * A coroutine that has been resumed since the step before, and one that has yielded.
 */
resumed: string | null, suspended: string | null,
/**
 * What the command has done with variables. Of equal accesses, only the last is kept.
 */
accesses: Array<Access>,
/**
 * There were more than these.
 */
moreAccesses: boolean,
/**
 * What other commands in progress, such as a loop, have written since the step before.
 */
earlier: Array<EarlierWrite>, entered: Entered | null,
/**
 * The innermost few of the frames that have gone since the step before, and how many did.
 */
left: Array<Left>, leftCount: number,
/**
 * The first few variables that went with a namespace.
 */
deleted: Array<Place>, firing: TraceFacts | null,
/**
 * The command has fired a trace at an earlier step.
 */
hasFired: boolean,
/**
 * The first few traces that failed or were passed over: since the step before, and for a
 * command that has ended, at any time while it ran.
 */
traces: Array<TraceFacts>,
/**
 * The first few traces on commands that have been called since the step before.
 */
commandTraces: Array<CommandTraceFacts>, missingCommand: MissingCommand | null,
/**
 * Why the command failed.
 */
fault: Fault | null,
/**
 * The command is not here, and the run was asked to carry on.
 */
carriedOn: boolean, };

/**
 * The reasons for an error that an explanation has a sentence for.
 */
export type Fault = "noSuchLevel" | "elementAsLink" | "isArray";

/**
 * A trace that fired, or that would have but for `reason`. Long texts end in `…`.
 */
export type Firing<Op = TraceOp> = {
/**
 * The firing's own step; for a skipped trace, the step during which it was skipped.
 */
step: number, op: Op,
/**
 * The variable that was accessed: `::shop::sold`, or for a local `count`.
 */
variable: string,
/**
 * The callback as called, with its three arguments.
 */
callback: string,
/**
 * The level of the frame that it ran in.
 */
level: number,
/**
 * The child interpreter that it ran in.
 */
interpreter?: string,
/**
 * How many other firings it is inside.
 */
depth: number, oldValue: string | null, newValue: string | null, outcome: FiringOutcome,
/**
 * The callback's error message.
 */
message: string | null, reason: SkipReason | null,
/**
 * In a run of several files: the command that fired it.
 */
range?: SourceRange, };

/**
 * Which rows of the trace log to list. An absent field keeps every row.
 */
export type FiringFilter = { ops?: Array<LogOp>, outcomes?: Array<FiringOutcome>,
/**
 * Part of the variable's name or of the callback.
 */
text?: string,
/**
 * Leave out rows after this step.
 */
until?: number, };

export type FiringOutcome = "ok" | "error" | "skipped" | "unfinished";

export type Fix = {
/**
 * In order, and apart. Each range is of the script as it was before any of them.
 */
edits: Array<Edit>, };

/**
 * A variable that was unset, or a local that went with its frame.
 */
export type Former = { place: Place,
/**
 * The frame that it went with.
 */
frame: FrameFacts | null,
/**
 * The line that unset it, or of the call that ended.
 */
line: Line | null, };

/**
 * A variable as a lookup came upon it.
 */
export type Found = { place: Place, kind: VariableKind,
/**
 * Nothing of that name was there, not even a variable without a value.
 */
absent: boolean, argument: boolean, declared: boolean, traced: boolean, };

export type Frame = {
/**
 * Identifies this call for as long as it lasts, and is never used again.
 */
id: number,
/**
 * What `info level` gives here. A proc called under `uplevel` repeats a level.
 */
level: number, kind: FrameKind,
/**
 * The words of the call, as `info level 0` gives them.
 */
call: Array<string>, namespace: string,
/**
 * The innermost frame of the stack.
 */
running: boolean,
/**
 * Names resolve here. It differs from the running frame under `uplevel`.
 */
current: boolean,
/**
 * Local variables. Those of a global or namespace frame are in its namespace.
 */
variables: Array<Variable>, };

export type FrameBox = { id: number,
/**
 * Place in its listing.
 */
position: number,
/**
 * A console entry chooses its frame by this. In an interpreter's `frames` it equals `position`.
 */
address: number, level: number, kind: FrameKind,
/**
 * The first word of its call; for a `namespace eval`, the namespace.
 */
name: string,
/**
 * The call as a Tcl list; empty for the global frame.
 */
call: Excerpt, namespace: string,
/**
 * The innermost frame of the interpreter that is running.
 */
running: boolean,
/**
 * Names resolve here. It differs from the running frame under `uplevel`.
 */
current: boolean,
/**
 * The coroutine that this frame belongs to.
 */
coroutine: string | null,
/**
 * Pushed by "Enter a proc" or "Enter a namespace".
 */
entered: boolean,
/**
 * It is the call of a library's proc.
 */
library: boolean,
/**
 * In a run of several files: the innermost command in progress in this frame.
 */
line: Line | null, variables: Listing<Row>, };

export type FrameFacts = { id: number, level: number, kind: FrameKind,
/**
 * The first word of its call; for a `namespace eval`, the namespace.
 */
name: string, namespace: string,
/**
 * The child interpreter that it is in.
 */
interpreter?: string, };

export type FrameKind = "global" | "proc" | "lambda" | "method" | "namespace";

export type Hint = {
/**
 * The variable or command that it is about, as the script spells it.
 */
name: string, mistake: Mistake, range: SourceRange,
/**
 * The first step that shows it, in a run with no console entries.
 */
step: number, fix: Fix | null, };

/**
 * What happened to one name in one frame or namespace, over the whole run.
 */
export type History = {
/**
 * For a link, its target.
 */
variable: Place, entries: Page<HistoryEntry>, };

export type HistoryEntry = { step: number, author: Author, kind: ChangeKind,
/**
 * The variable itself, or one of its elements.
 */
place: Place,
/**
 * The name that the command used; for `linked`, the new alias.
 */
name: string,
/**
 * That name was a link.
 */
throughLink: boolean,
/**
 * The frame that the command ran in: its level, and the first word of its call.
 */
level: number, frameName: string,
/**
 * It was `created` by being declared, without a value.
 */
declared: boolean,
/**
 * It was `unset` because its frame or namespace went.
 */
ended: boolean, old: Excerpt | null, new: Excerpt | null, };

/**
 * A call of Tcl's C interface for variables.
 */
export type HostCall = { function: HostFunction, name1: string, name2: string | null,
/**
 * Used by `Tcl_SetVar2`.
 */
value: string,
/**
 * Used by `Tcl_UpVar2`.
 */
frameName: string, destName: string, flags: HostFlags, };

export type HostFlags = { globalOnly: boolean, namespaceOnly: boolean, leaveErrMsg: boolean, append: boolean, listElement: boolean, };

export type HostFunction = "Tcl_SetVar2" | "Tcl_GetVar2" | "Tcl_UnsetVar2" | "Tcl_UpVar2";

/**
 * A child interpreter, or a further descendant.
 */
export type InterpreterBox = { position: number,
/**
 * Its path from the main interpreter.
 */
name: string, safe: boolean,
/**
 * It stays only until the calls in progress in it have ended.
 */
deleted: boolean, activity: Activity, frames: Listing<FrameBox>, namespaces: Listing<NamespaceBox>, coroutines: Listing<CoroutineBox>, };

/**
 * What a run ended for lack of, which the user could add to the project.
 */
export type Lack = { "kind": "file", name: string, } | { "kind": "env", name: string, };

export type Left = { frame: FrameFacts,
/**
 * The first few names of what has gone with it so far.
 */
variables: Array<string>, links: Array<string>, more: boolean, };

/**
 * Budgets that end a run. `Infinity` lifts one.
 */
export type Limits = { steps?: number, memoryBytes?: number, outputBytes?: number, };

/**
 * A line's number, with its file in a run of several files.
 */
export type Line = number | { file: string, number: number, };

export type Link = { from: Place, to: Place,
/**
 * The command that made it, with its level if it takes one: `upvar 1`, `global`.
 */
madeBy: string,
/**
 * The line of that command, when it is in the recorded script or a file that it was given.
 */
line?: number,
/**
 * The file that has that line, in a run of several files.
 */
file?: string,
/**
 * The target's array or namespace was deleted, so the link can never be used again.
 */
broken: boolean, };

export type LinkFacts = { from: Place, to: Place,
/**
 * As in `Link`.
 */
madeBy: string, line: Line | null, broken: boolean,
/**
 * The lookup that found the target, at the time that the link was made.
 */
origin: Access | null, };

export type ListWindow = {
/**
 * The `key` of a `Listing`.
 */
key: string, from: number, count: number, };

/**
 * The visible items of a list that may be long. Items that changed, or that a visible link
 * points at, are included wherever they are, so a jump in `position` is a fold.
 */
export type Listing<T> = {
/**
 * Stays the same from step to step.
 */
key: string, total: number, items: Array<T>, };

/**
 * What the page's trace log lists: the operations on variables, and those on commands. The row of
 * a trace on a command has the command's name as its `variable`, and no values. Calling such a
 * trace is no step, so the row has the step that comes next.
 */
export type LogOp = "read" | "write" | "unset" | "array" | "rename" | "delete" | "enter" | "leave" | "enterstep" | "leavestep";

export type Method = { object: string,
/**
 * The class that defines the method. Null for a method of the object's own.
 */
class: string | null, isFilter: boolean, };

export type MissingCommand = { name: string,
/**
 * The full names of commands that have the same tail.
 */
elsewhere: Array<string>,
/**
 * The interpreter has a hidden command of that name.
 */
hidden: boolean,
/**
 * Another interpreter that has such a command. The main one's name is empty.
 */
interpreter: string | null, };

/**
 * Each says what happened to the hint's `name`. A `line` is null where the code was computed.
 */
export type Mistake = { "kind": "hidden", inside: Scope, other: Namesake, effect: Effect, } | { "kind": "linkMisses", by: string, target: string, inside: Scope, other: Namesake, } | { "kind": "oldTrace" } | { "kind": "traceLetters", words: string, } | { "kind": "neverSet", by: string, line: Line, ran: boolean, setInEarlierCall: boolean, } | { "kind": "leftOver", by: string, value: Excerpt, } | { "kind": "noValue", by: string, target: string, } | { "kind": "notFilled", helper: Scope, line: Line | null, } | { "kind": "doubleDollar", target: string, } | { "kind": "dollarInBraces" } | { "kind": "nameOfArray", target: string, index: string, } | { "kind": "joinedName", written: string, target: string, } | { "kind": "nameRunsOn", known: string, } | { "kind": "leftBehind", carrier: Carrier, writtenIn: Scope, runsIn: Scope, effect: Effect, } | { "kind": "lateValue", then: Excerpt, now: Excerpt, } | { "kind": "commandLeftBehind", carrier: Carrier, namespace: string, fullName: string, } | { "kind": "wrongFrame", by: string, reached: Scope, meant: Scope, effect: Effect, } | { "kind": "noSuchLevel", by: string, depth: number, } | { "kind": "refusedButStored", line: Line | null, old: Excerpt, new: Excerpt, } | { "kind": "guardGone", line: Line | null, } | { "kind": "loopUndone", line: Line | null, value: Excerpt, } | { "kind": "globalOverwritten", namespace: string, } | { "kind": "takenForValue", first: string, line: Line, } | { "kind": "relativeName", namespace: string, meant: string, } | { "kind": "shadowedName", namespace: string, found: string, other: string, } | { "kind": "notTheLocal", local: string, } | { "kind": "noNamespace", namespace: string, } | { "kind": "valueAsName", command: string, value: Excerpt | null, } | { "kind": "arrayAsValue", returned: boolean, } | { "kind": "valueIntoArray" } | { "kind": "listAsArray", index: string, } | { "kind": "arrayNotLinked", target: string, owner: Scope, isGone: boolean, } | { "kind": "notAnArray", isElement: boolean, } | { "kind": "elementsKept", indexes: Array<string>, wasEmpty: boolean, } | { "kind": "parsedTwice", command: string, value: Excerpt, } | { "kind": "stopsAtHelper", helper: Scope, caller: Scope, } | { "kind": "returnInTimer" } | { "kind": "setBySource", sourcing: Sourcing, line: Line, fullName: string | null, effect: Effect, } | { "kind": "definedBySource", sourcing: Sourcing, fullName: string, } | { "kind": "hiddenFromSource", sourcing: Sourcing, } | { "kind": "gone", owner: Scope, line: Line | null, isSameProc: boolean, effect: Effect, } | { "kind": "loopOverwrites", by: string, old: Excerpt, line: Line | null, } | { "kind": "cannotLink", by: string, obstacle: Obstacle, } | { "kind": "misspelt", meant: string, what: Spelt, } | { "kind": "misspeltWrite", meant: string, };

/**
 * All that the page shows of the state just after one step.
 */
export type Moment = { number: number,
/**
 * Null at moment 0.
 */
step: Step | null, picture: Picture,
/**
 * What the step did. `explain` in `wording` makes the sentences.
 */
facts: Facts,
/**
 * Finds this moment again after an edit.
 */
bookmark: Bookmark,
/**
 * The `at` of a console entry typed here. Null when the script has ended.
 */
consoleAt: Bookmark | null,
/**
 * The innermost frame was entered from the console, so "Return" can leave it.
 */
canReturn: boolean,
/**
 * How many lines of output exist by now.
 */
outputLines: number,
/**
 * The last of those lines as it is by now, if later steps add to it.
 */
unfinishedLine: Excerpt | null,
/**
 * The first 200 of the files that the script has written by now.
 */
written: Array<WrittenFile>, };

/**
 * A way to get from one step to another. Unless it is asked to enter libraries, a motion passes over
 * their steps, apart from a firing that it looks for, or the error that ends the run.
 */
export type Motion = "forward" | "back" | "over" | "backOver" | "out" | "nextFiring" | "previousFiring" | "nextError" | "previousError";

export type Moved = {
/**
 * The first word of the command that moved there, such as `uplevel`. Null if that is where
 * a console entry began.
 */
by: string | null, line: Line | null,
/**
 * The frame that this command ran in.
 */
from: FrameFacts, running: FrameFacts, };

/**
 * A variable that has the name that was used.
 */
export type Namesake = { "home": "global" } | { "home": "namespace", fullName: string, isCurrent: boolean, } | { "home": "object" } | { "home": "frame", scope: Scope, };

export type Namespace = {
/**
 * Fully qualified, such as `::shop`.
 */
name: string, variables: Array<Variable>,
/**
 * Present when the namespace holds the variables of a TclOO object.
 */
object?: ObjectLabel, };

export type NamespaceBox = { position: number, name: string,
/**
 * 0 for `::`.
 */
depth: number, object: ObjectLabel | null,
/**
 * How many built-in variables the view leaves out.
 */
hiddenBuiltins: number, library: boolean,
/**
 * For `::`, how many namespaces of libraries there are, in view or not.
 */
libraryNamespaces: number, variables: Listing<Row>, };

export type ObjectLabel = { name: string, class: string, };

/**
 * Why a name cannot become a link.
 */
export type Obstacle = "argument" | "hasValue" | "element" | "itself" | "traced" | "outlasts";

export type Outcome = "ok" | "error" | "incomplete" | "limit";

export type OutputLine = {
/**
 * The step that began the line.
 */
step: number, channel: Channel,
/**
 * It is no output, but a line of standard input that the user typed, where it was read.
 */
typed: boolean,
/**
 * Without its newline.
 */
text: Excerpt, };

/**
 * Part of a long list.
 */
export type Page<T> = { from: number, total: number, items: Array<T>, };

export type Picture = {
/**
 * The main interpreter's, outermost first; the global frame is at position 0.
 */
frames: Listing<FrameBox>,
/**
 * Parents come before their children.
 */
namespaces: Listing<NamespaceBox>, coroutines: Listing<CoroutineBox>,
/**
 * Present when there are other interpreters, apart from a library's idle ones.
 * They all share the event loop.
 */
children?: Listing<InterpreterBox>,
/**
 * The first few pending timers, the next to run first.
 */
timers: Array<Timer>, timerCount: number,
/**
 * The innermost timer whose script is running.
 */
event: Timer | null,
/**
 * The names that `vwait` is waiting for, outermost first.
 */
awaited: Array<string>,
/**
 * Variables that the step removed. They have no row any more.
 */
removed: Array<Removed>, };

/**
 * Where a variable lives: in a frame (`frame` and `level`) or in a `namespace`.
 */
export type Place = {
/**
 * The `id` of the variable or element.
 */
id: number,
/**
 * The variable's name, or for an element the array's, without qualifiers.
 */
name: string, index?: string,
/**
 * The `id` of the frame.
 */
frame?: number, level?: number, namespace?: string,
/**
 * The `name` of the child interpreter that it is in.
 */
interpreter?: string, };

/**
 * What a console line would do, tried on a clone.
 */
export type Preview = { ok: boolean, result: Excerpt,
/**
 * The state after it, with its effects in each row's `change` and in `removed`.
 */
picture: Picture, };

export type Problem = {
/**
 * Tcl's message, or one that names the limit.
 */
message: string, errorCode: string, errorInfo: string,
/**
 * The step that shows the frames as they were when it happened.
 */
step: number,
/**
 * The innermost command of the script that was running.
 */
range: SourceRange | null,
/**
 * The user stopped the run.
 */
stopped: boolean, };

export type ProjectRequest = {
/**
 * The entry script's name, which `info script` and `argv0` give.
 */
name?: string,
/**
 * The working directory, as an absolute path.
 */
directory?: string,
/**
 * The folders that `package require` searches, as absolute paths. Their code stays out of the way.
 */
libraries?: Array<string>, args?: Array<string>,
/**
 * Added to `env`.
 */
env?: { [key in string]?: string },
/**
 * A script that runs first. It takes no steps, and what it prints is dropped.
 */
setup?: string,
/**
 * All of standard input.
 */
stdin?: string,
/**
 * Without `stdin`, this makes standard input a terminal, and is what has been typed at it: lines
 * with their newlines, and an empty text for the end of input. A run that reads further waits.
 */
typed?: Array<string>, };

/**
 * What a lookup was for.
 */
export type Purpose = "read" | "write" | "unset" | "target" | "alias" | "declare" | "trace" | "check";

export type Removed = { place: Place, old: Excerpt | null, };

export type Review = {
/**
 * In the order of the script.
 */
hints: Array<Hint>, difference: Difference | null,
/**
 * In the order that they were first reached.
 */
skipped: Array<Skipped>,
/**
 * Present unless the script was seen to its end.
 */
stop: Stop | null, };

export type ReviewRequest = {
/**
 * The entry script.
 */
source: string, project?: ProjectRequest, dialect: Dialect, limits: Limits, carryOn: boolean,
/**
 * How far into the run to look.
 */
steps: number,
/**
 * Look only for the commands that were skipped.
 */
skippedOnly: boolean, };

/**
 * A variable or an element.
 */
export type Row = {
/**
 * Unique in the picture and stable from step to step. Arrows end at it.
 */
id: number, position: number,
/**
 * For an element, its index.
 */
name: string, kind: VariableKind, value: Excerpt | null, elements: Listing<Row> | null,
/**
 * What `array size` gives. An element that is only linked to or traced has a row, but does not count.
 */
size: number | null, link: Arrow | null,
/**
 * The first few, and how many there are.
 */
traces: Array<Trace>, traceCount: number, argument: boolean,
/**
 * Named by `variable`, which keeps it in its namespace even without a value.
 */
declared: boolean, constant: boolean, builtin: boolean,
/**
 * What the step, or the previewed console line, did to it.
 */
change: Change | null, };

/**
 * Which rule decided where a name was looked for.
 */
export type Rule = "local" | "namespace" | "relative" | "absolute" | "globalOnly" | "namespaceOnly";

export type RunRequest = {
/**
 * The entry script.
 */
source: string, project?: ProjectRequest, dialect: Dialect, limits: Limits,
/**
 * In the order they were typed. To undo one, record again without it.
 */
console: Array<ConsoleEntry>,
/**
 * Commands that are not here give an empty string.
 */
carryOn?: boolean,
/**
 * The `stops` of an earlier recording, to end in the same places.
 */
stops?: Array<StopPoint>, };

export type RunSummary = {
/**
 * Moments are numbered `0..=steps`; 0 is before the first step.
 */
steps: number,
/**
 * How the script ended, whatever console entries did after it.
 */
outcome: Outcome,
/**
 * Present unless the outcome is `ok`.
 */
problem: Problem | null, lack: Lack | null,
/**
 * The script or a console line has read all that was typed at standard input, and is stopped
 * where it asked for more.
 */
waiting: boolean,
/**
 * Some of the steps are in a library's code.
 */
runsLibraries: boolean, outputLines: number,
/**
 * The rows of the trace log: traces on variables that fired, those that did not, and traces
 * on commands.
 */
firings: number, skippedFirings: number, commandFirings: number,
/**
 * The stops of the request, and those that `stop` has added.
 */
stops: Array<StopPoint>,
/**
 * One for each entry of the request, in the order they ran.
 */
console: Array<ConsoleResult>, };

/**
 * A frame, or the code that is written for one.
 */
export type Scope = { kind: FrameKind,
/**
 * The proc or namespace. Empty for the top level.
 */
name: string, };

export type Side = { event: Event,
/**
 * The first line of output that is not the same in both, if this run has one.
 */
line: Excerpt | null,
/**
 * The error that this run ends with, if the other does not.
 */
error: Excerpt | null, };

export type SkipReason = "alreadyRunning" | "earlierFailed" | "linkToElement";

/**
 * A command that is not here, and gave an empty string.
 */
export type Skipped = { name: string, range: SourceRange, step: number, };

/**
 * Every frame, namespace and link of the main interpreter at one moment.
 */
export type Snapshot = {
/**
 * The frame stack, outermost first: `frames[0]` is the global frame.
 */
frames: Array<Frame>,
/**
 * Parents come before their children: `namespaces[0]` is `::`.
 */
namespaces: Array<Namespace>, links: Array<Link>,
/**
 * Suspended coroutines. The frames of a running one are in `frames`.
 */
coroutines: Array<Coroutine>,
/**
 * Scripts that `after` has queued, the next to run first.
 */
timers: Array<Timer>,
/**
 * Present when the script has made other interpreters: all its descendants, oldest first.
 */
children?: Array<ChildInterpreter>, };

export type SourceRange = { from: number, to: number,
/**
 * The line that `from` is on.
 */
line: number,
/**
 * The file that it is in, in a run of several files.
 */
file?: string, };

/**
 * A file that is running in the step's `frame`, because that is where `source` was called.
 */
export type Sourced = { file: string,
/**
 * The line of the `source`.
 */
line: Line | null, };

/**
 * A file that runs away from the top level, because that is where `source` was called.
 */
export type Sourcing = { file: string,
/**
 * The line of the `source`.
 */
line: Line, inside: Scope, };

export type Spelt = "variable" | "element" | "command";

export type Step = { kind: StepKind,
/**
 * The command in the script; for computed code, the nearest command that is in the script.
 */
range: SourceRange | null,
/**
 * Present when the command is not written in the script: computed code or a console line.
 */
computed: ComputedCode | null,
/**
 * Present when the command is written in a library. `computed` then has its code.
 */
library: Line | null,
/**
 * The calls in the script that are waiting for this command, innermost first, each once.
 */
callers: Array<SourceRange>,
/**
 * How a command finished; `ok` for other steps.
 */
code: Completion,
/**
 * A command's result or error message.
 */
result: Excerpt | null,
/**
 * The `id` of the console entry that this step is part of.
 */
entry: number | null, };

export type StepKind = "command" | "enter" | "firing";

export type Stop = { step: number,
/**
 * Null if the run was too long to follow.
 */
error: Excerpt | null, errorCode: string,
/**
 * The message of the limit that ended the run before the last step that was asked for.
 */
limit: string | null, lack: Lack | null, range: SourceRange | null, };

/**
 * Where the user stopped the script or a console line.
 */
export type StopPoint = {
/**
 * The `id` of the console entry; null for the script.
 */
entry: number | null,
/**
 * How many steps it had taken, without those of the entries that interrupted it.
 */
steps: number, };

export type Timer = {
/**
 * As `after` returned it, such as `after#0`.
 */
id: string, script: string,
/**
 * Virtual milliseconds until it is due. Absent for `after idle`.
 */
dueIn?: number,
/**
 * The `name` of the child interpreter that it runs in.
 */
interpreter?: string, };

export type Trace = { ops: Array<TraceOp>,
/**
 * The command prefix; empty for a trace set by the host.
 */
command: string, };

export type TraceFacts = { op: TraceOp, variable: Place,
/**
 * The trace is on the array that `variable` is an element of.
 */
onArray: boolean,
/**
 * The callback as called, with its three arguments.
 */
callback: Excerpt,
/**
 * The name that the callback is given.
 */
name: string,
/**
 * The line that set the trace.
 */
line: Line | null,
/**
 * How many traces on the variable and its array watch this operation.
 */
watching: number,
/**
 * Why it did not fire.
 */
reason: SkipReason | null,
/**
 * The callback's error message.
 */
error: Excerpt | null, };

export type TraceOp = "read" | "write" | "unset" | "array";

/**
 * A variable, or an element of an array.
 */
export type Variable = {
/**
 * Identifies the variable for as long as it lasts, and is never used again.
 */
id: number,
/**
 * The name in its frame or namespace; for an element, the index.
 */
name: string, kind: VariableKind,
/**
 * The value of a scalar.
 */
value?: string,
/**
 * The elements of an array, in the order of `array names`.
 */
elements?: Array<Variable>,
/**
 * What a link points at.
 */
target?: Place,
/**
 * The traces on it, in the order they fire.
 */
traces?: Array<Trace>,
/**
 * Present on a formal parameter.
 */
argument?: boolean,
/**
 * Present on a variable that `const` made.
 */
constant?: boolean,
/**
 * Present on a variable that Tcl itself provides, such as `tcl_version`.
 */
builtin?: boolean, } & (
| { kind: "scalar", value: string }
| { kind: "array", elements: Array<Variable> }
| { kind: "link", target: Place }
| { kind: "undefined" });

export type VariableKind = "scalar" | "array" | "link" | "undefined";

/**
 * Which parts of a big state to include.
 */
export type View = {
/**
 * Lists that are not named here show their first few items (a stack, its two ends).
 */
windows: Array<ListWindow>,
/**
 * Include the variables and namespaces that Tcl itself provides.
 */
builtins: boolean,
/**
 * Include the namespaces and frames of libraries. Without it, they are there only for the rows
 * that have changed or that a link leads to, and while their code runs.
 */
libraries?: boolean, };

/**
 * A file that the script has made or changed.
 */
export type WrittenFile = { name: string, bytes: number, };

/**
 * What such a file holds at one step.
 */
export type WrittenText = {
/**
 * Bytes that are not UTF-8 are shown as U+FFFD.
 */
text: Excerpt, isBinary: boolean, };
