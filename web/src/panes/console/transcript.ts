import { html, nothing, type TemplateResult } from "lit";
import type { ConsoleAction, ConsoleResult, OutputLine } from "../../generated/data.js";
import { OUTPUT_PAGE_SIZE, type Scene } from "../../scenes/scene.js";
import { hostCallText, hostReturnText } from "../../wording/index.js";
import { counted, excerptText, oneLine, renderPager } from "../parts.js";
import type { Props } from "../props.js";

type TranscriptProps = Props<"look" | "jump">;

/** The output so far, with each console entry and its result in their places among the lines. */
export function renderTranscript(scene: Scene, props: TranscriptProps): TemplateResult {
  const { output, summary, moment } = scene;
  const items: unknown[] = [];
  let next = output.from;
  const linesBefore = (end: number) => {
    const lines = output.items.slice(next - output.from, Math.max(0, end - output.from));
    items.push(...lines.map((line) => renderLine(line, props)));
    next += lines.length;
  };
  let problem = renderProblem(scene, props);
  for (const result of summary.console) {
    const action = scene.entries.find((entry) => entry.id === result.id)?.action;
    if (!action) continue;
    linesBefore(result.outputFrom);
    if (!result.branch) {
      items.push(problem);
      problem = nothing;
    }
    const later = result.step > moment.number ? "later" : "";
    items.push(renderEntry(action, result, later, props));
    linesBefore(result.outputTo);
    items.push(renderResult(action, result, later));
  }
  linesBefore(output.total);
  const toCome = summary.outputLines - moment.outputLines;
  return html`
    ${renderPager({
      noun: "lines",
      ...output,
      size: OUTPUT_PAGE_SIZE,
      turn: (outputFrom) => props.look({ outputFrom }),
    })}
    ${items} ${problem}
    ${toCome > 0 ? html`<p class="quiet">${counted(toCome, "line")} of output still to come</p>` : nothing}
  `;
}

export function promptText(level: number, frameName: string, interpreter?: string): string {
  const child = interpreter ? `in ${oneLine({ text: interpreter, cut: false }, 24)} ` : "";
  return level === 0 ? `${child}%` : `${child}#${level} ${frameName} %`;
}

function renderLine(
  { text, channel, typed, step }: OutputLine,
  props: TranscriptProps,
): TemplateResult {
  const content = excerptText(text) || html`<span class="unseen">empty line</span>`;
  return renderJump(
    typed ? "typed" : channel,
    step,
    typed ? html`<span class="unseen">input: </span>${content}` : content,
    props,
  );
}

function renderProblem({ summary, moment }: Scene, props: TranscriptProps): unknown {
  const { problem, outcome } = summary;
  if (!problem || outcome === "incomplete" || moment.number < problem.step) return nothing;
  if (problem.stopped && summary.waiting) return nothing;
  const { message, errorInfo } = problem;
  return html`
    ${renderJump("failed", problem.step, message, props)}
    <details ?hidden=${errorInfo === "" || errorInfo === message}>
      <summary>errorInfo</summary>
      <pre>${errorInfo}</pre>
    </details>
  `;
}

function renderEntry(
  action: ConsoleAction,
  result: ConsoleResult,
  later: string,
  props: TranscriptProps,
): TemplateResult {
  const prompt = html`<span class="prompt">${promptText(result.level, result.frameName, result.interpreter)}</span>`;
  const note = result.branch
    ? html` <span class="badge branch">what if, at ${result.fromStep}</span>`
    : result.moved
      ? html` <span class="badge">its moment is gone, so it ran at the end</span>`
      : nothing;
  return renderJump(
    `entry ${later}`,
    result.step,
    html`${prompt} ${describe(action)}${note}`,
    props,
  );
}

function describe(action: ConsoleAction): unknown {
  switch (action.kind) {
    case "eval":
      return action.script;
    case "host":
      return hostCallText(action.call);
    case "enterProc":
      return html`<i>enter the proc ${action.name}</i>`;
    case "enterNamespace":
      return html`<i>enter the namespace ${action.name}</i>`;
    case "return":
      return html`<i>return</i>`;
  }
}

function renderResult(action: ConsoleAction, result: ConsoleResult, later: string): unknown {
  const text =
    action.kind === "host" ? hostReturnText(action.call, result) : excerptText(result.result);
  if (text === "") return nothing;
  return html`<pre class="line result ${result.ok ? "" : "failed"} ${later}">${text}</pre>`;
}

/** Up and Down move among these, so that 200 lines are not 200 stops for the Tab key. */
function renderJump(
  kind: string,
  step: number,
  content: unknown,
  props: TranscriptProps,
): TemplateResult {
  const jump = (event: MouseEvent) => {
    // A drag that selects text ends in a click too.
    if (event.detail > 0 && String(getSelection()) !== "") return;
    props.jump(step);
  };
  return html`<button class="line ${kind}" tabindex="-1" title="Go to step ${step}" @click=${jump}>${content}</button>`;
}
