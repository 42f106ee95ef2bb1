// The worker's view of a run, without a worker.
import { readFileSync } from "node:fs";
import { GivenFile, GivenFiles } from "../../src/files/given.js";
import {
  authorName,
  describeHistoryEntry,
  explain,
  placeName,
  plainText,
} from "../../src/wording/index.js";
import { initSync, Recording } from "../../wasm/tclscope.js";

const module = readFileSync(new URL("../../wasm/tclscope_bg.wasm", import.meta.url));
const { memory } = initSync({ module });

export const engineBytes = () => memory.buffer.byteLength;

export const filesOf = (texts) =>
  new GivenFiles(Object.entries(texts).map(([name, text]) => [name, new GivenFile(text)]));

export const DIALECTS = ["8.6", "9.0"];
export const DEFAULT_VIEW = { windows: [], builtins: false };

/** The run remembers its `request`, for `stepOf` and `typed`. */
export function recording(source, options = {}, { stopAfter, files } = {}) {
  const request = { source, dialect: "8.6", limits: {}, console: [], ...options };
  const run = new Recording(request, files);
  if (stopAfter === undefined) run.advance(Number.POSITIVE_INFINITY);
  else {
    while (run.steps() < stopAfter && !run.advance(0));
    run.stop();
  }
  return Object.assign(run, { request });
}

export const momentAt = (run, step, view = DEFAULT_VIEW) => run.moment(step, view);

/** The step at which the command that is written as `text` ends, or enters or fires something. */
export function stepOf(run, text, { kind = "command", skip = 0 } = {}) {
  let toSkip = skip;
  for (let number = 1; number <= run.steps(); number++) {
    const { step } = momentAt(run, number);
    const written = step.range && run.request.source.slice(step.range.from, step.range.to).trim();
    const isItself = !step.computed || kind === "enter";
    if (written === text && step.kind === kind && isItself && toSkip-- === 0) return number;
  }
  throw new Error(`no step is a ${kind} of "${text}"`);
}

/** The run again, with a line or another action typed into the console at `step`. */
export function typed(run, step, action, frame = null) {
  const { source, console: earlier } = run.request;
  const entry = {
    id: earlier.length + 1,
    at: momentAt(run, step).consoleAt,
    frame,
    action: typeof action === "string" ? { kind: "eval", script: action } : action,
  };
  const branch = recording(source, { ...run.request, console: [...earlier, entry] });
  const result = branch.summary().console.find(({ id }) => id === entry.id);
  return Object.assign(branch, { result });
}

/** An action of the host API pane. `flags` names those that are ticked. */
export function hostCall(name, name1, { flags = [], ...more } = {}) {
  const all = ["globalOnly", "namespaceOnly", "leaveErrMsg", "append", "listElement"];
  const ticked = Object.fromEntries(all.map((flag) => [flag, flags.includes(flag)]));
  const blank = { name2: null, value: "", frameName: "1", destName: "" };
  return { kind: "host", call: { function: name, name1, ...blank, ...more, flags: ticked } };
}

/** The "This step" pane as text. */
export function explanationAt(run, step) {
  const { summary, accounts } = explain(momentAt(run, step));
  const lines = accounts.flatMap(({ name, reasons }) => [
    ...(accounts.length > 1 ? [`  ${name}`] : []),
    ...reasons.map((reason, position) => `  ${position + 1}. ${plainText(reason)}`),
  ]);
  return [summary.map(plainText).join(" "), ...lines].join("\n");
}

/** A line for each frame and namespace. A `*` marks a change, and `…` a fold. */
export function sketch({ frames, coroutines, namespaces }) {
  const frame = ({ level, call, variables }) => box(`#${level} ${call.text}`, variables);
  return [
    ...folded(frames, frame).slice(1),
    ...coroutines.items.flatMap(({ name, frames }) =>
      folded(frames, frame).map((line) => `${name} ${line}`),
    ),
    ...folded(namespaces, ({ name, variables }) => box(name, variables)),
  ];
}

export const sketchAt = (run, step, view) => sketch(momentAt(run, step, view).picture);

const box = (title, variables) => [title, ...folded(variables, sketchRow)].join(" | ");

function sketchRow({ name, value, elements, link, change }) {
  const label = change ? `*${name}` : name;
  if (link) return `${label} -> ${placeName(link.to)}`;
  if (elements) return `${label}(${folded(elements, sketchRow).join(", ")})`;
  return value ? `${label}=${value.text}` : label;
}

function folded({ items, total }, draw) {
  const lines = items.flatMap((item, index) =>
    item.position > (items[index - 1]?.position ?? -1) + 1 ? ["…", draw(item)] : [draw(item)],
  );
  return (items.at(-1)?.position ?? -1) + 1 < total ? [...lines, "…"] : lines;
}

/** The innermost visible row of that name, which may be an element's: `a(k)`. */
export function rowAt(run, step, name) {
  const { frames, coroutines, namespaces } = momentAt(run, step).picture;
  const suspended = coroutines.items.flatMap((coroutine) => coroutine.frames.items);
  const boxes = [...frames.items.toReversed(), ...suspended, ...namespaces.items];
  const [, whole, index] = name.match(/^([^(]*)(?:\((.*)\))?$/);
  const row = boxes.flatMap((each) => each.variables.items).find((each) => each.name === whole);
  return index === undefined ? row : row.elements.items.find((each) => each.name === index);
}

/** The history pane as text. */
export function historyOf(run, step, name, from = 0, count = 100) {
  const { id } = rowAt(run, step, name);
  const { items } = run.history(step, id, from, count, Number.POSITIVE_INFINITY).entries;
  return items.map(
    (entry) => `${authorName(entry.author)}: ${plainText(describeHistoryEntry(entry))}`,
  );
}
