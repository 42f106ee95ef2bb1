import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Arrow, Excerpt, Listing, Removed, Row } from "../../generated/data.js";
import { lineText, placeName } from "../../wording/index.js";
import { count, excerptText } from "../parts.js";
import { renderListing } from "./listing.js";
import type { PictureProps } from "./props.js";

/**
 * The rows of a frame or namespace. The arrows are drawn from their attributes: a row has its
 * `data-id`, and a link has its target's id in `data-target`.
 */
export function renderVariables(
  variables: Listing<Row>,
  removed: Removed[],
  props: PictureProps,
): unknown {
  if (variables.total === 0 && removed.length === 0) return nothing;
  const renderVariable = (row: Row) => {
    const { elements } = row;
    const gone = removed.filter(
      ({ place }) => place.index !== undefined && place.name === row.name,
    );
    return [
      renderRow(row, variables, undefined, props),
      elements &&
        renderListing(elements, "element", props, (each) => renderRow(each, elements, row, props)),
      gone.map((each) => renderRemoved(each, `(${each.place.index})`)),
    ];
  };
  const arrayShown = ({ place }: Removed) =>
    place.index !== undefined && variables.items.some((row) => row.name === place.name);
  return html`
    <ul class="rows">
      ${renderListing(variables, "variable", props, renderVariable)}
      ${removed.filter((each) => !arrayShown(each)).map((each) => renderRemoved(each, localName(each)))}
    </ul>
  `;
}

function renderRow(
  row: Row,
  list: Listing<Row>,
  array: Row | undefined,
  props: PictureProps,
): TemplateResult {
  const { link, change } = row;
  const name = array ? `${array.name}(${row.name})` : row.name;
  const { history } = props.outlook();
  const chosen = history?.list === list.key && history.name === row.name;
  const choose = () => {
    props.revealNote(chosen ? undefined : ".history");
    props.look({ history: chosen ? null : { list: list.key, name: row.name }, historyFrom: 0 });
  };
  const classes = {
    row: true,
    element: Boolean(array),
    changed: change !== null,
    used: Boolean(link?.used),
    broken: Boolean(link?.broken),
  };
  return html`
    <li class=${classMap(classes)} data-id=${row.id} data-name=${name} data-target=${link?.to.id ?? nothing}>
      <button class="name" title="History of ${name}" aria-pressed=${chosen} @click=${choose}>${
        array
          ? html`<span class="unseen">${array.name}</span>(${shorten(row.name)})`
          : shorten(row.name) || "{}"
      }</button>
      <span class="content">${renderContent(row, name, props)} ${renderBadges(row)}</span>
    </li>
  `;
}

function renderContent(row: Row, name: string, props: PictureProps): unknown {
  if (row.link) return renderLink(row.link);
  if (row.kind === "array") return nothing;
  const old = row.change?.old;
  const isSame = old && !old.cut && !row.value?.cut && old.text === row.value?.text;
  const before = old && !isSame ? html`<del>${renderValue(old, 24)}</del> → ` : nothing;
  if (!row.value)
    return html`<span class="value">${before}<i>${absence(row, name, props)}</i></span>`;
  const showAll = () => {
    props.revealNote(".whole-value");
    props.look({ value: { id: row.id, name } });
  };
  const isCut = row.value.cut || row.value.text.length > LONGEST_VALUE;
  return html`<span class="value">${before}<span class="now">${renderValue(row.value)}</span>${
    isCut ? html` <button class="link live-only" @click=${showAll}>Show all</button>` : nothing
  }</span>`;
}

/** The text equivalent of an arrow. */
function renderLink({ to, broken }: Arrow): TemplateResult {
  const frame =
    to.level === undefined ? nothing : html` <span class="where">in #${to.level}</span>`;
  return html`<span class="value target"><span class="unseen">${
    broken ? "broken link to " : "link to "
  }</span><span class="now">${shorten(placeName(to))}</span>${frame}</span>`;
}

const LONGEST_VALUE = 120;

/** Line ends get a sign, and a value with space at an end gets an outline. */
function renderValue({ text, cut }: Excerpt, longest = LONGEST_VALUE): unknown {
  if (text === "" && !cut) return html`<i>empty string</i>`;
  const shown = shorten(text, longest, cut).replaceAll("\n", "↵");
  return /^\s|\s$/.test(shown) ? html`<span class="spaced">${shown}</span>` : shown;
}

function shorten(text: string, longest = LONGEST_VALUE, cut = false): string {
  const start = text.slice(0, longest).replace(/\p{Cs}$/u, "");
  return excerptText({ text: start, cut: cut || text.length > longest });
}

/** Why a variable with no value is there at all. */
function absence(row: Row, name: string, props: PictureProps): string {
  if (row.change?.kind === "unset") return "unset, no value";
  if (row.declared) return "declared, no value";
  if (row.traces.length > 0) return "traced, no value";
  // `vwait` holds its variable too, and only the name that it was given is known here.
  const awaited = props.scene()?.moment.picture.awaited ?? [];
  const mayBeAwaited = awaited.some((each) => each === name || each.endsWith(`::${name}`));
  return mayBeAwaited ? "no value yet" : "linked, no value";
}

function renderBadges(row: Row): TemplateResult {
  const badge = (text: string, kind = "", title?: string) =>
    html`<span class="badge ${kind}" title=${title ?? nothing}>${text}</span> `;
  const { link, size, traces, traceCount } = row;
  const ops = [...new Set(traces.flatMap((trace) => trace.ops))].join(", ");
  const callbacks = traces.map((trace) => `${trace.ops.join(" ")}: ${trace.command}`).join("\n");
  const traced = traceCount === 1 ? `${ops} trace` : `${count(traceCount)} traces: ${ops}`;
  return html`<span class="badges">${[
    row.change && html`<span class="unseen">${row.change.kind}</span> `,
    row.argument ? badge("argument") : nothing,
    row.constant ? badge("constant") : nothing,
    size === null ? nothing : badge(size === 0 ? "empty array" : `array of ${count(size)}`),
    link?.broken ? badge("target deleted", "error") : nothing,
    link && badge(link.madeBy, "", link.line ? `Made on ${lineText(link.line)}` : undefined),
    traces.length > 0 ? badge(traced, "trace", callbacks) : nothing,
  ]}</span>`;
}

/** A variable that the step removed stays for that one step, struck out. */
function renderRemoved({ old }: Removed, name: string): TemplateResult {
  return html`
    <li class="row changed removed ${name.startsWith("(") ? "element" : ""}">
      <del class="name">${shorten(name)}</del>
      <span class="content">
        <span class="value">${old ? html`<del>${renderValue(old, 24)}</del>` : nothing}</span>
        <span class="badges"><span class="badge">unset</span></span>
      </span>
    </li>
  `;
}

function localName({ place: { name, index } }: Removed): string {
  return index === undefined ? name : `${name}(${index})`;
}
