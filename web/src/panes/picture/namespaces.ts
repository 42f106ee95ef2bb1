import { html, nothing, type TemplateResult } from "lit";
import type { NamespaceBox } from "../../generated/data.js";
import { counted } from "../parts.js";
import { removedFrom, renderColumn } from "./column.js";
import { renderListing } from "./listing.js";
import type { Part, PictureProps } from "./props.js";
import { renderVariables } from "./variables.js";

/** The namespace tree: a card for each, indented under its parent. */
export function renderNamespaces(part: Part | undefined, props: PictureProps): TemplateResult {
  const cards =
    part &&
    renderListing(part.interpreter.namespaces, "namespace", props, (each) =>
      renderNamespace(each, part, props),
    );
  const depths = part?.interpreter.namespaces.items.map(({ depth }) => depth) ?? [];
  const list = html`<ul class="cards" .style=${`--deepest: ${Math.max(1, ...depths)}`}>${cards}${part && renderLibraryFold(part, props)}</ul>`;
  return renderColumn("Namespaces", part, list);
}

function renderNamespace(namespace: NamespaceBox, part: Part, props: PictureProps): TemplateResult {
  const { name, depth, object, variables } = namespace;
  const removed = removedFrom(part).filter(({ place }) => place.namespace === name);
  const label =
    object &&
    html`<span class="object">object <code>${object.name}</code> of class <code>${object.class}</code></span>`;
  return html`
    <li class="card namespace" data-namespace=${name} .style=${`--indent: ${depth}`}>
      <div class="card-head">
        <code class="title">${name}</code>
        <span class="remarks">${label} ${namespace.library ? html`<span class="badge">library</span>` : nothing} ${depth === 0 ? renderBuiltinsToggle(props) : nothing}</span>
      </div>
      ${renderVariables(variables, removed, props)}
    </li>
  `;
}

function renderLibraryFold({ interpreter }: Part, props: PictureProps): unknown {
  const total = interpreter.namespaces.items.find(({ depth }) => depth === 0)?.libraryNamespaces;
  if (!total) return nothing;
  const { libraries } = props.outlook();
  const label = `${libraries ? "Hide" : "Show"} ${counted(total, "library namespace")}`;
  return html`
    <li class="fold live-only">
      <button class="link" @click=${() => props.look({ libraries: !libraries })}>${label}</button>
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
