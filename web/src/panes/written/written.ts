/** The files that the script has written by the step in view. */
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { WrittenFile } from "../../generated/data.js";
import type { Scene } from "../../scenes/scene.js";
import { counted, renderClose } from "../parts.js";
import type { Props } from "../props.js";

/** More files than this are chosen from a menu. */
const MOST_BUTTONS = 5;

/** A browser takes seconds to lay out megabytes of text. */
const MOST_CHARACTERS = 20_000;

type WrittenProps = Props<"scene" | "outlook" | "shows" | "look" | "revealNote" | "keepFocus">;

/** They are output, so they go with the console. A file that is being looked at stays through every step. */
export function hasWritten({ scene, outlook, shows }: WrittenProps): boolean {
  const written = scene()?.moment.written;
  return (
    shows("console") && written !== undefined && (written.length > 0 || outlook().written !== null)
  );
}

export function renderWritten(props: WrittenProps): unknown {
  const scene = props.scene();
  if (!scene || !hasWritten(props)) return nothing;
  const chosen = props.outlook().written;
  const close = () => show(null, props);
  return html`
    <section class="note written" aria-label="Written files" part="written">
      <div class="pane-head">
        <h2>Written files</h2>
        ${renderChoice(scene.moment.written, chosen, props)}
        ${chosen === null ? nothing : renderClose("Close the file", props, close)}
      </div>
      ${chosen !== null && scene.written?.name === chosen ? renderText(chosen, scene) : nothing}
    </section>
  `;
}

function show(written: string | null, props: WrittenProps): void {
  props.look({ written });
  props.revealNote(written === null ? undefined : ".written");
}

function renderChoice(files: WrittenFile[], chosen: string | null, props: WrittenProps): unknown {
  if (files.length <= MOST_BUTTONS) {
    return files.map(
      ({ name, bytes }) => html`
      <button class="link written-name" title="${name}, ${counted(bytes, "byte")}" aria-pressed=${name === chosen}
        @click=${() => show(name === chosen ? null : name, props)}>${name}</button>
    `,
    );
  }
  const choose = ({ target }: { target: HTMLSelectElement }) => show(target.value || null, props);
  return html`
    <select class="field" aria-label="Written file to show" @change=${choose}>
      <option value="" .selected=${live(!files.some(({ name }) => name === chosen))}>Choose a file</option>
      ${files.map(({ name }) => html`<option value=${name} .selected=${live(name === chosen)}>${name}</option>`)}
    </select>
  `;
}

function renderText(name: string, { written, moment }: Scene): unknown {
  const content = written?.content;
  const say = (what: string) =>
    html`<p class="quiet">At this step, <code>${name}</code> ${what}.</p>`;
  if (!content) return say("has not been written, or has been deleted");
  const bytes = moment.written.find((file) => file.name === name)?.bytes;
  const size = bytes === undefined ? "" : ` of ${counted(bytes, "byte")}`;
  if (content.isBinary) return say(`is a binary file${size}`);
  const { text, cut } = content.text;
  if (text === "")
    return say("is empty. What is put to a channel reaches its file at a flush or a close");
  return html`
    <pre class="note-body" tabindex="0" role="group" aria-label="Text of ${name}">${text.slice(0, MOST_CHARACTERS)}</pre>
    ${cut || text.length > MOST_CHARACTERS ? html`<p class="quiet">This is only the start of a file${size}.</p>` : nothing}
  `;
}
