import { test as base, expect } from "./scope.js";

export { accessibilityViolations } from "./scope.js";
export { expect };

export const test = base.extend({
  /** The files of the `scope` fixture's element, with the ways a user reads and drives them. */
  files: async ({ scope }, use) => {
    await use(new Files(scope));
  },
});

export class Files {
  constructor(scope) {
    this.scope = scope;
    this.tabs = scope.page.getByRole("tab");
    this.openTab = scope.page.getByRole("tab", { selected: true });
    this.status = scope.script.getByRole("status");
    this.panel = scope.page.getByRole("region", { name: "Project", exact: true });
  }

  /** Shows a whole state. What is not given has its default. */
  async load(state) {
    const whole = { dialect: "8.6", step: null, branch: [], ...state };
    await this.scope.element.evaluate((element, whole) => element.setState(whole), whole);
    await this.scope.settle();
  }

  tab(name) {
    return this.scope.page.getByRole("tab", { name, exact: true });
  }

  async open(name) {
    await this.tab(name).click();
    await expect(this.openTab).toHaveAccessibleName(name);
  }

  /** Types a name over the one in the form that is open, and sends it. */
  async giveName(name) {
    await this.scope.script.getByRole("textbox", { name: /name/i }).fill(name);
    await this.scope.press("Enter");
  }
}

/** `bump` is written in one file and called from another. */
export const counter = {
  code: "source lib/util.tcl\nset n 1\nbump n\nputs $n",
  files: { "lib/util.tcl": "proc bump {name} {\n    upvar 1 $name v\n    incr v\n}" },
};

/** As many files as asked for, of which the entry script sources the last. */
export function manyFiles(count) {
  const nameOf = (number) => `vendor/some/rather/long/folder/module_number_${number}.tcl`;
  const files = Array.from({ length: count }, (_, i) => [nameOf(i + 1), `set from ${i + 1}\n`]);
  return { code: `source ${nameOf(count)}\nset done 1`, files: Object.fromEntries(files) };
}
