import { byId, create } from "./dom.js";

/** Each topic has at most one notice, so a repeated problem does not pile up. */
type Topic = "link" | "opening" | "storage" | "file" | "edits";

export interface NoticeAction {
  label: string;
  run: () => void;
}

const shown = new Map<Topic, HTMLElement>();

export function notify(topic: Topic, text: string, action?: NoticeAction): void {
  if (shown.get(topic)?.firstChild?.textContent === text) return;
  withdraw(topic);
  const dismiss = create("button", { className: "close", ariaLabel: "Dismiss" }, "×");
  const notice = create("div", { className: "notice" }, create("span", {}, text), dismiss);
  if (action) {
    dismiss.before(create("button", { className: "button", onclick: action.run }, action.label));
  }
  // It stays in the map, so the same words do not come back with the next key press.
  dismiss.onclick = () => notice.remove();
  shown.set(topic, notice);
  byId("notices").append(notice);
}

export function withdraw(topic: Topic): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
