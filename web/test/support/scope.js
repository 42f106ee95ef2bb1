import { test as base, expect } from "./browser.js";

export { accessibilityViolations } from "./browser.js";
export { expect };

export const test = base.extend({
  /** A `<tcl-scope>` that fills the window, with the ways a user reads and drives it. */
  scope: async ({ page, open }, use) => {
    await open(
      "<style>body { margin: 0 } tcl-scope { height: 100vh; border: none }</style><tcl-scope></tcl-scope>",
    );
    const scope = new Scope(page);
    await scope.settle();
    await use(scope);
  },
});

export class Scope {
  constructor(page) {
    const region = (name) => page.getByRole("region", { name, exact: true });
    this.page = page;
    this.element = page.locator("tcl-scope");
    this.script = region("Script");
    this.console = region("Console");
    this.frames = region("Frames");
    this.namespaces = region("Namespaces");
    this.traceLog = region("Trace log");
    this.explanation = region("This step");
    this.history = region("History");
    this.hostApi = region("Host API");
    this.editor = page.getByRole("textbox", { name: "Tcl script" });
    this.input = page.getByRole("textbox", { name: "Tcl command" });
    this.slider = page.getByRole("slider");
    this.markedCommand = this.script.locator(".current-command");
    this.firings = this.traceLog.locator("tbody tr");
  }

  settle() {
    return this.element.evaluate((element) => element.settled);
  }

  state() {
    return this.element.evaluate((element) => element.getState());
  }

  async step() {
    await this.settle();
    return this.element.evaluate((element) => element.step);
  }

  /** Replaces the script through the editor, leaving the caret at its end. */
  async write(...lines) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(lines.join("\n"));
    await expect.poll(async () => (await this.state()).code).toBe(lines.join("\n"));
    await this.settle();
  }

  /** Puts the caret at the end of a line, with the keyboard. */
  async caretTo(line) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+Home");
    for (let i = 1; i < line; i++) await this.page.keyboard.press("ArrowDown");
    await this.page.keyboard.press("End");
    await this.settle();
  }

  async enter(...commands) {
    for (const command of commands) {
      await this.input.fill(command);
      await this.input.press("Enter");
    }
    await this.settle();
  }

  async click(...names) {
    for (const name of names) await this.page.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  frame(level) {
    return this.frames.locator(`.frame[data-level="${level}"]`);
  }

  /** The row of a variable or element, in the frame of that level or the namespace of that name. */
  row(owner, name) {
    const card =
      typeof owner === "number"
        ? this.frame(owner)
        : this.namespaces.locator(`[data-namespace="${owner}"]`);
    return card.locator(`.row[data-name="${name}"]`);
  }

  value(owner, name) {
    return this.row(owner, name).locator(".now");
  }

  /** Some arrow starts at the edge of one row and ends at the edge of the other, level with each. */
  async expectArrow(from, to) {
    const touches = ({ x, y }, box) =>
      Math.abs(y - (box.y + box.height / 2)) <= 1 &&
      Math.min(Math.abs(x - box.x), Math.abs(x - box.x - box.width)) <= 2;
    const found = async () => {
      const [start, end] = [await from.boundingBox(), await to.boundingBox()];
      const shafts = await this.element.evaluate(traceShafts);
      return shafts.some((points) => touches(points[0], start) && touches(points.at(-1), end));
    };
    await expect.poll(found).toBe(true);
  }

  /** The pieces of text in the picture that some arrow passes over. */
  async textUnderArrows() {
    const points = (await this.element.evaluate(traceShafts)).flat();
    const texts = await this.element.evaluate(measureTexts);
    const covers = ({ left, right, top, bottom }) =>
      points.some(({ x, y }) => x > left - 4 && x < right + 4 && y > top && y < bottom);
    return texts.filter(covers).map(({ text }) => text);
  }
}

/**
 * Runs in the page. Shows each step of a script, and returns how many arrows there were and what
 * was wrong with them: a link with no arrow, an end off its row, or a path across a card.
 */
export async function auditArrows(element, code) {
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  const isAt = ({ x, y }, row) => {
    const { left, right, top, height } = row.getBoundingClientRect();
    const across = Math.min(Math.abs(x - left), Math.abs(x - right));
    return Math.abs(y - top - height / 2) <= 1 && across <= 2;
  };
  const found = { arrows: 0, faults: [] };
  element.setState({ code, branch: [] });
  for (let step = 0; step === 0 || element.step === step - 1; step++) {
    element.step = step;
    await element.settled;
    const boxes = all(".picture :is(.card, h2, h3)").map((each) => each.getBoundingClientRect());
    const covers = ({ x, y }) =>
      boxes.some((box) => x > box.left + 2 && x < box.right - 2 && y > box.top && y < box.bottom);
    for (const row of all(".row[data-target]:not(.broken)")) {
      const [path] = all(`.arrow[data-from="${row.dataset.id}"] .shaft`);
      const [target] = all(`.row[data-id="${row.dataset.target}"]`);
      const points = Array.from({ length: path ? 21 : 0 }, (_, i) =>
        path
          .getPointAtLength((path.getTotalLength() * i) / 20)
          .matrixTransform(path.getScreenCTM()),
      );
      const joins = path && target && isAt(points[0], row) && isAt(points.at(-1), target);
      found.arrows += 1;
      if (!joins || points.some(covers)) found.faults.push(`${row.dataset.name} at step ${step}`);
    }
  }
  return found;
}

/** Points two pixels apart along each arrow, in the window's coordinates. */
function traceShafts(element) {
  return [...element.shadowRoot.querySelectorAll(".arrow .shaft")].map((path) => {
    const length = path.getTotalLength();
    const count = Math.ceil(length / 2);
    return Array.from({ length: count + 1 }, (_, i) => {
      const { x, y } = path
        .getPointAtLength((length * i) / count)
        .matrixTransform(path.getScreenCTM());
      return { x, y };
    });
  });
}

function measureTexts(element) {
  const walker = document.createTreeWalker(
    element.shadowRoot.querySelector(".picture"),
    NodeFilter.SHOW_TEXT,
  );
  const texts = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.data.trim() === "" || node.parentElement.closest(".unseen")) continue;
    const range = document.createRange();
    range.selectNode(node);
    for (const box of range.getClientRects()) texts.push({ text: node.data, ...box.toJSON() });
  }
  return texts;
}

/** Two procs, a namespace, links of three kinds and a write trace. Line 10 writes through a link. */
export const shop = [
  "set owner Ada",
  "namespace eval shop {",
  "    variable stock; array set stock {apple 5 pear 2}",
  "    variable sold 0 till",
  "}",
  'proc audit {name index op} {puts "$op $name"}',
  "trace add variable shop::sold write audit",
  "proc decr {name amount} {",
  "    upvar 1 $name count",
  "    incr count -$amount",
  "}",
  "proc shop::sell {item amount} {",
  "    variable stock",
  "    variable sold",
  "    incr sold $amount",
  "    decr stock($item) $amount",
  "}",
  "shop::sell apple 2",
];

/** Runs in the page. Lets runs go on for a hundred million steps, so that only Stop ends them. */
export function liftStepLimit() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const request = message.path?.[0] === "begin" && message.argumentList[1].value;
    if (request) request.limits = { steps: 100_000_000 };
    postMessage.call(this, message, ...rest);
  };
}
