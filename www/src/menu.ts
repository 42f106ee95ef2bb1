import { byId, create } from "./dom.js";

export interface MenuItem {
  title: string;
  detail: string;
  /** A line of code that tells the item from others with the same title. */
  excerpt?: string;
  /** The item is what the page shows now. */
  isOnShow?: boolean;
  /** A URL to go to, or something to do. */
  target: string | (() => void);
  /** Deletes the thing, and says whether it did. */
  remove?: () => boolean;
}

/** Fills a header menu each time it opens. The browser closes a popover on Escape or a click away. */
export function setUpMenu(id: string, items: () => MenuItem[]): void {
  const menu = byId(id);
  const button = menu.previousElementSibling as HTMLElement;

  const row = (item: MenuItem) => {
    const action =
      typeof item.target === "string"
        ? create("a", { href: item.target })
        : create("button", { onclick: item.target });
    action.className = "item";
    const detail = create("small", {}, item.detail);
    action.append(create("span", {}, item.title), detail);
    if (item.excerpt) detail.before(create("code", {}, item.excerpt));
    if (item.isOnShow) {
      action.ariaCurrent = "true";
      detail.prepend(create("strong", {}, "On show"), " · ");
    }
    action.addEventListener("click", () => menu.hidePopover());
    const entry = create("li", {}, action);
    if (item.remove) {
      const remove = create(
        "button",
        { className: "close", ariaLabel: `Delete ${item.title}` },
        "×",
      );
      remove.onclick = () => {
        if (!item.remove?.()) return;
        entry.remove();
        button.focus();
      };
      entry.append(remove);
    }
    return entry;
  };

  menu.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    menu.replaceChildren(...items().map(row));
    const { left, bottom } = button.getBoundingClientRect();
    menu.style.top = `${bottom + 4}px`;
    menu.style.left = `max(8px, min(${left}px, 100vw - 388px))`;
  });
}
