import { html, nothing } from "lit";
import type { Listing } from "../../generated/data.js";
import { PAGE_SIZE } from "../../scenes/scene.js";
import { count, renderPager } from "../parts.js";
import type { PictureProps } from "./props.js";

/** A list this short opens whole; a longer one opens a page at a time. */
const OPENS_WHOLE = 2 * PAGE_SIZE;

/** Draws the visible items of a list as `<li>`s, with a fold wherever some are left out. */
export function renderListing<T extends { position: number }>(
  listing: Listing<T>,
  noun: string,
  props: PictureProps,
  renderItem: (item: T) => unknown,
): unknown[] {
  const { key, total, items } = listing;
  const others = props.outlook().windows.filter((window) => window.key !== key);
  const opened = props.outlook().windows.find((window) => window.key === key);
  const open = (from: number) => {
    const window =
      total <= OPENS_WHOLE ? { from: 0, count: OPENS_WHOLE } : { from, count: PAGE_SIZE };
    props.look({ windows: [...others, { key, ...window }] });
  };
  const fold = (from: number, to: number) => {
    if (to <= from) return nothing;
    const unfold = () => {
      props.keepFocus();
      open(opened && to <= opened.from ? Math.max(0, to - PAGE_SIZE) : from);
    };
    const label = `${count(to - from)} more ${noun}${to - from === 1 ? "" : "s"}`;
    return html`<li class="fold"><button class="link" @click=${unfold}>… ${label}</button></li>`;
  };

  const drawn: unknown[] = [nothing];
  if (opened) {
    const close = () => {
      props.keepFocus();
      props.look({ windows: others });
    };
    const paging = { noun: `${noun}s`, from: opened.from, size: opened.count, total, turn: open };
    drawn[0] = html`
      <li class="fold live-only">${renderPager(paging)} <button class="link" @click=${close}>Fold</button></li>
    `;
  }
  let next = 0;
  for (const item of items) {
    drawn.push(fold(next, item.position), renderItem(item));
    next = item.position + 1;
  }
  return [...drawn, fold(next, total)];
}
