import { html, nothing, type TemplateResult } from "lit";
import type { NamespaceBox, Picture } from "../../generated/data.js";
import { renderListing } from "./listing.js";
import type { PictureProps } from "./props.js";
import { renderVariables } from "./variables.js";

/** The namespace tree: a card for each, indented under its parent. */
export function renderNamespaces(
  picture: Picture | undefined,
  props: PictureProps,
): TemplateResult {
  const cards =
    picture &&
    renderListing(picture.namespaces, "namespace", props, (each) =>
      renderNamespace(each, picture, props),
    );
  const deepest = Math.max(1, ...(picture?.namespaces.items.map(({ depth }) => depth) ?? []));
  return html`
    <section class="namespaces column" aria-label="Namespaces" part="namespaces">
      <div class="pane-head"><h2>Namespaces</h2></div>
      <ul class="cards" .style=${`--deepest: ${deepest}`}>${cards}</ul>
    </section>
  `;
}

function renderNamespace(
  namespace: NamespaceBox,
  picture: Picture,
  props: PictureProps,
): TemplateResult {
  const { name, depth, object, variables } = namespace;
  const removed = picture.removed.filter(({ place }) => place.namespace === name);
  const label =
    object &&
    html`<span class="object">object <code>${object.name}</code> of class <code>${object.class}</code></span>`;
  return html`
    <li class="card namespace" data-namespace=${name} .style=${`--indent: ${depth}`}>
      <div class="card-head">
        <code class="title">${name}</code>
        <span class="remarks">${label} ${depth === 0 ? renderBuiltinsToggle(props) : nothing}</span>
      </div>
      ${renderVariables(variables, removed, props)}
    </li>
  `;
}

function renderBuiltinsToggle(props: PictureProps): TemplateResult {
  const { builtins } = props.outlook();
  return html`
    <button class="toggle live-only" @click=${() => props.look({ builtins: !builtins })}>
      ${builtins ? "hide" : "show"} built-in variables
    </button>
  `;
}
