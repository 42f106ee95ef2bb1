import { problemWithFiles } from "../files/check.js";
import type { PaneName } from "../panes/props.js";

const PANES = Object.keys({
  script: true,
  console: true,
  frames: true,
  namespaces: true,
  explanation: true,
  traces: true,
  host: true,
  project: true,
  controls: true,
} satisfies Record<PaneName, true>);

/** For each attribute that not every text suits: what is wrong with a value, if anything. */
const checks = {
  dialect: (value) =>
    /^(8\.6|9\.0|9)$/.test(value) ? undefined : `The dialect must be 8.6 or 9.0, not "${value}".`,
  panes(value) {
    const unknown = value.split(/[\s,]+/).find((name) => name && !PANES.includes(name));
    return unknown && `There is no pane "${unknown}". The panes are ${PANES.join(", ")}.`;
  },
  name(value) {
    const problem = value === "" ? undefined : problemWithFiles([[value, ""]]);
    return problem && `The entry script cannot have that name: ${problem}.`;
  },
  // The next three also pass the plain words for their defaults, which do what they say.
  step: (value) =>
    /^(|end)$/.test(value) || !Number.isNaN(Number.parseInt(value, 10))
      ? undefined
      : `The step must be a number, not "${value}".`,
  theme: (value) =>
    /^(light|dark||auto|system)$/.test(value)
      ? undefined
      : `The theme must be light or dark, not "${value}".`,
  hints: (value) =>
    /^(off||on)$/.test(value) ? undefined : `The hints must be on or off, not "${value}".`,
} satisfies Record<string, (value: string) => string | undefined>;

export type CheckedAttribute = keyof typeof checks;

/** The attributes whose present values mean nothing. */
export class AttributeMistakes {
  private readonly messages = new Map<CheckedAttribute, string>();

  /** Notes an attribute's new value, and returns what is wrong with it. */
  check(name: CheckedAttribute, value: unknown): string | undefined {
    const message = value === null || value === undefined ? undefined : checks[name](String(value));
    if (message) this.messages.set(name, message);
    else this.messages.delete(name);
    return message;
  }

  has(name: CheckedAttribute): boolean {
    return this.messages.has(name);
  }

  /** All the mistakes in one text, or undefined if there are none. */
  get summary(): string | undefined {
    return [...this.messages.values()].join(" ") || undefined;
  }
}
