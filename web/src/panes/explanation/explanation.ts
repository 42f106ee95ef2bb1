import { html, nothing, type TemplateResult } from "lit";
import type { ComputedCode, Line, Moment } from "../../generated/data.js";
import { type Account, explain, lineText } from "../../wording/index.js";
import { renderSentence } from "../parts.js";
import type { Props } from "../props.js";

type ExplanationProps = Props<"scene" | "caretLeads" | "shows" | "showLine">;

/** "This step": what the command did, and how each of its names was resolved. */
export function renderExplanation(props: ExplanationProps): TemplateResult {
  const scene = props.scene();
  return html`
    <section class="note explanation" aria-label="This step" part="explanation">
      <div class="pane-head"><h2>This step</h2></div>
      <div class="note-body" tabindex="0" aria-live=${props.caretLeads() ? "off" : "polite"}>
        ${scene ? renderSafely(scene.moment, props) : nothing}
      </div>
    </section>
  `;
}

/** A fault in the wording would otherwise leave every pane showing an earlier step. */
function renderSafely(moment: Moment, props: ExplanationProps): TemplateResult {
  try {
    return renderMoment(moment, props);
  } catch (error) {
    reportError(error);
    return html`<p class="quiet">This step could not be explained.</p>`;
  }
}

function renderMoment(moment: Moment, props: ExplanationProps): TemplateResult {
  const { summary, accounts } = explain(moment);
  const { step } = moment;
  const renderAccount = ({ name, reasons }: Account) => html`
    <div class="account">
      ${accounts.length > 1 ? html`<h3><code>${name}</code></h3>` : nothing}
      <ol>${reasons.map((reason) => html`<li>${renderSentence(reason, props)}</li>`)}</ol>
    </div>
  `;
  return html`
    ${step?.computed && step.entry === null ? renderComputed(step.computed, step.library) : nothing}
    <p>${summary.map((sentence) => [renderSentence(sentence, props), " "])}</p>
    ${accounts.map(renderAccount)}
  `;
}

/** Code that was built while the script ran, or is a library's, has no line to mark, so it is shown here. */
function renderComputed({ text, from, to }: ComputedCode, library: Line | null): TemplateResult {
  return html`
    <div class="computed">
      <span class="badge">${library ? `library, ${lineText(library)}` : "computed code"}</span>
      <pre>${text.slice(0, from).trimStart()}<mark>${text.slice(from, to)}</mark>${text.slice(to).trimEnd()}</pre>
    </div>
  `;
}
