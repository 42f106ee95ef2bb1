/** The ways out of a hint: to its line, to its step and to its lesson. */
import { html, nothing } from "lit";
import type { Line } from "../../generated/data.js";
import { lineText } from "../../wording/index.js";
import type { HintsProps } from "./props.js";

export function renderLine(line: Line, props: HintsProps): unknown {
  const show = () => props.showLine(line);
  return html`<button class="link hint-line" @click=${show}>${lineText(line).replace("l", "L")}</button>`;
}

/** A review counts the steps of the script alone, which a console entry in mid-run renumbers. */
export function hasPlainSteps(props: HintsProps): boolean {
  return props.entries().every(({ at }) => at === null);
}

export function renderShow(label: unknown, step: number, props: HintsProps): unknown {
  if (!hasPlainSteps(props)) return typeof label === "string" ? nothing : label;
  return html`<button class="link" @click=${() => props.jump(step)}>${label}</button>`;
}

export function renderLesson(lesson: string | null, props: HintsProps): unknown {
  const lessonUrl = props.lessonUrl();
  if (!lesson || !lessonUrl) return nothing;
  const address = lessonUrl.replaceAll("{lesson}", lesson);
  if (!URL.canParse(address, document.baseURI)) return nothing;
  const url = new URL(address, document.baseURI);
  if (!["http:", "https:", location.protocol].includes(url.protocol)) return nothing;
  // In a new tab, since the script that is being typed may be kept nowhere else.
  return html`<a class="link" href=${url.href} target="_blank" rel="noopener">Read the lesson</a>`;
}
