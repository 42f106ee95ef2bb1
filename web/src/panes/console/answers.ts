/** The console as the script's standard input. */
import { html, nothing } from "lit";
import { isAtQuestion } from "../../scenes/scene.js";
import type { Props } from "../props.js";

export interface AnswerProps extends Props<"scene" | "project" | "incomplete"> {
  /** Runs the script again with these answers, and goes to where it next waits or ends. */
  setAnswers(typed: string[]): void;
}

/** What is typed in the console now is input, and not a command. */
export function isAsking({ scene }: AnswerProps): boolean {
  const shown = scene();
  return shown !== undefined && isAtQuestion(shown);
}

/** Each line of the text is one answer. Returns whether they were taken. */
export function answer(text: string, props: AnswerProps): boolean {
  return add(
    text.split("\n").map((line) => `${line}\n`),
    props,
  );
}

export function endInput(props: AnswerProps): void {
  add([""], props);
}

export function askingNote(props: AnswerProps): string {
  return props.incomplete()
    ? "Finish the script before you answer."
    : "Enter sends the line. To run Tcl instead, go back a step.";
}

/** `then` is called after an answer is taken back, as its button may go. */
export function renderTakeBack(props: AnswerProps, then: () => void): unknown {
  const { typed = [], stdin } = props.project().settings;
  if (typed.length === 0 || stdin !== undefined) return nothing;
  const keep = (count: number) => () => {
    props.setAnswers(typed.slice(0, count));
    if (count <= 1) then();
  };
  const [label, title] =
    typed.at(-1) === ""
      ? ["Reopen input", "Take back the end of the input"]
      : ["Undo answer", "Take back the last line of input"];
  const clear = html`<button class="link option" title="Take back every line of input" @click=${keep(0)}>Clear answers</button>`;
  return html`
    <button class="link option" title=${title} @click=${keep(typed.length - 1)}>${label}</button>
    ${typed.length > 1 ? clear : nothing}
  `;
}

function add(lines: string[], props: AnswerProps): boolean {
  const { typed = [] } = props.project().settings;
  if (props.incomplete() || typed.at(-1) === "") return false;
  props.setAnswers([...typed, ...lines]);
  return true;
}
