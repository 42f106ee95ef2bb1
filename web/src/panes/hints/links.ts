/** The ways out of a hint: to its line, to its step and to its lesson. */
import { html, nothing } from "lit";
import type { Workbench } from "../../element/workbench.js";

export function renderLine(line: number, bench: Workbench): unknown {
  const show = () => bench.script.showLine(line);
  return html`<button class="link hint-line" @click=${show}>Line ${line}</button>`;
}

/** A review counts the steps of the script alone, which a console entry in mid-run renumbers. */
export function hasPlainSteps({ explorer }: Workbench): boolean {
  return explorer.state.branch.every(({ at }) => at === null);
}

export function renderShow(label: unknown, step: number, bench: Workbench): unknown {
  if (!hasPlainSteps(bench)) return typeof label === "string" ? nothing : label;
  return html`<button class="link" @click=${() => bench.navigator.jump(step)}>${label}</button>`;
}

export function renderLesson(lesson: string | null, { host }: Workbench): unknown {
  if (!lesson || !host.lessonUrl) return nothing;
  const address = host.lessonUrl.replaceAll("{lesson}", lesson);
  if (!URL.canParse(address, document.baseURI)) return nothing;
  const url = new URL(address, document.baseURI);
  if (!["http:", "https:", location.protocol].includes(url.protocol)) return nothing;
  // In a new tab, since the script that is being typed may be kept nowhere else.
  return html`<a class="link" href=${url.href} target="_blank" rel="noopener">Read the lesson</a>`;
}
