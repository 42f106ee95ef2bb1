import type { TclScope } from "tclscope/element";
import { byId, create } from "../dom.js";
import type { Finding, Verdict } from "./check.js";
import { checkInWorker } from "./check-client.js";
import { type Part, sameVersion, type Version } from "./part.js";
import type { ProgressStore } from "./progress.js";

export function setUpExercise(
  part: Part,
  scope: TclScope,
  store: ProgressStore,
  done: (isDone: boolean) => void,
): void {
  const feedback = byId("feedback");
  /** The script that the feedback is about. */
  let checked: Version | undefined;
  // The element's own hints offer the fix, which is the learner's to find.
  const allowHints = () => scope.setAttribute("hints", store.now.solved ? "on" : "off");

  byId("check").onclick = async () => {
    const state = scope.getState();
    const { code, name, dialect, branch } = state;
    checked = state;
    feedback.classList.remove("stale");
    feedback.replaceChildren(create("p", {}, "Checking…"));
    // A drop can replace the whole project, but the check needs the read-only files as written.
    const locked = Object.entries(part.files ?? {}).filter(([, file]) => typeof file === "object");
    const files = (state.files ?? part.files) && { ...state.files, ...Object.fromEntries(locked) };
    const verdict = await checkInWorker({ code, name, files, dialect, check: part.check ?? "" });
    if (!verdict) return;
    if (verdict.passed) {
      store.update({ solved: true });
      allowHints();
      done(true);
    }
    if (!scope.isConnected) return;
    feedback.replaceChildren(...describe(verdict));
    if (!verdict.passed && branch.length > 0) {
      feedback.append(create("p", {}, "Only the script is checked, not your console lines."));
    }
    feedback.scrollIntoView({ block: "nearest" });
  };
  for (const type of ["tcl-change", "tcl-run"]) {
    scope.addEventListener(type, () => {
      feedback.classList.toggle("stale", !checked || !sameVersion(scope.getState(), checked));
    });
  }
  feedback.replaceChildren();
  allowHints();
}

function describe({ passed, problem, findings }: Verdict): Node[] {
  const met = findings.filter((finding) => finding.met).length;
  const headline = passed
    ? "Solved."
    : (problem?.sentence ?? `Not yet: ${met} of ${findings.length} goals met.`);
  const nodes: Node[] = [create("p", { className: `outcome ${passed ? "good" : ""}` }, headline)];
  if (problem?.message) nodes.push(create("p", {}, code(problem.message)));
  // One thing to mend at a time.
  const first = findings.find((finding) => !finding.met);
  const items = findings.map((finding) => item(finding, finding === first));
  if (items.length > 0) nodes.push(create("ul", { className: "findings" }, ...items));
  return nodes;
}

function item(
  { goal, script, given, met, failed, got, wanted }: Finding,
  inFull: boolean,
): HTMLElement {
  const mark = create(
    "span",
    { role: "img", ariaLabel: met ? "Met:" : "Not met:" },
    met ? "✓" : "✗",
  );
  const entry = create("li", { className: met ? "met" : "" }, mark, goal);
  if (!inFull) return entry;
  const row = (name: string, value: Node | string) => [
    create("dt", {}, name),
    create("dd", {}, value),
  ];
  entry.append(
    create(
      "dl",
      {},
      ...(given ? row("Given", code(given)) : []),
      ...row("Tried", script ? code(script) : "your script"),
      ...row(failed ? "Error" : "Got", code(got)),
      ...row("Wanted", wanted === undefined ? "an error" : code(wanted)),
    ),
  );
  return entry;
}

function code(text: string): Node | string {
  return text === "" ? "an empty string" : create("code", {}, text);
}
