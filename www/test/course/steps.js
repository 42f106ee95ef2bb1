import { GivenFile, GivenFiles } from "../../../web/src/files/given.js";
import { DEFAULT_VIEW, recording } from "../../../web/test/support/recording.js";
import { filesOf } from "../../src/course/check.js";

/** A step of a run as one line, such as "line 3 in #1: set n 8". */
export function describeStep(code, dialect, number, files) {
  const contents = Object.entries(filesOf({ code, files }) ?? {});
  const given = files && new GivenFiles(contents.map(([name, it]) => [name, new GivenFile(it)]));
  const project = files ? { name: "main.tcl" } : {};
  const run = recording(code, { dialect, project }, { files: given });
  try {
    if (number > run.summary().steps) throw new Error(`There is no step ${number} in:\n${code}`);
    const { step, facts } = run.moment(number, DEFAULT_VIEW);
    if (!step) return "the start";
    const what = {
      command: `${facts.command?.text.split("\n")[0]}${step.code === "ok" ? "" : ` (${step.code})`}`,
      enter: `enters ${facts.frame.name}`,
      firing: `fires ${facts.firing?.callback.text}`,
    }[step.kind];
    return `${step.range?.file ? `${step.range.file}, ` : ""}line ${step.range?.line} in #${facts.frame.level}: ${what}`;
  } finally {
    run.free();
  }
}
