import { html, nothing } from "lit";
import { renderClose, renderPager } from "../parts.js";
import type { Props } from "../props.js";

/** A browser takes seconds to lay out megabytes of text, so a value is shown in pages. */
const PAGE_CHARACTERS = 10_000;

type ValueProps = Props<"scene" | "outlook" | "look" | "keepFocus" | "redraw">;

/** The whole of a value that its row cuts short. */
export class ValuePane {
  private from = 0;
  private pagedRow: unknown;

  constructor(private readonly props: ValueProps) {}

  render(): unknown {
    const { props } = this;
    const row = props.outlook().value;
    const text = props.scene()?.value;
    if (!row || typeof text !== "string") return nothing;
    if (row !== this.pagedRow) this.from = 0;
    this.pagedRow = row;
    const turn = (from: number) => {
      this.from = from;
      props.redraw();
    };
    const { from } = this;
    return html`
      <section class="note whole-value" aria-label="Value">
        <div class="pane-head">
          <h2>Value of <code>${row.name}</code></h2>
          ${renderPager({ noun: "characters", from, size: PAGE_CHARACTERS, total: text.length, turn })}
          <button class="link option" @click=${() => download(text)}>Download</button>
          ${renderClose("Close the value", props, () => props.look({ value: null }))}
        </div>
        <pre class="note-body" tabindex="0">${text.slice(edge(text, from), edge(text, from + PAGE_CHARACTERS))}</pre>
      </section>
    `;
  }
}

/** A page does not begin or end in the middle of a surrogate pair. */
function edge(text: string, offset: number): number {
  return /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset;
}

function download(text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  link.download = "value.txt";
  link.click();
  URL.revokeObjectURL(link.href);
}
