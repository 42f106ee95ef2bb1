import { DEFAULT_VIEW, recording } from "../../../web/test/support/recording.js";

/** A step of a run as one line, such as "line 3 in #1: set n 8". */
export function describeStep(code, dialect, number) {
  const run = recording(code, { dialect });
  try {
    if (number > run.summary().steps) throw new Error(`There is no step ${number} in:\n${code}`);
    const { step, facts } = run.moment(number, DEFAULT_VIEW);
    if (!step) return "the start";
    const what = {
      command: `${facts.command?.text.split("\n")[0]}${step.code === "ok" ? "" : ` (${step.code})`}`,
      enter: `enters ${facts.frame.name}`,
      firing: `fires ${facts.firing?.callback.text}`,
    }[step.kind];
    return `line ${step.range?.line} in #${facts.frame.level}: ${what}`;
  } finally {
    run.free();
  }
}
