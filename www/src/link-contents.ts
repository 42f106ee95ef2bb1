/** Lists what a project's link holds, so that nobody shares a file or a password unawares. */
import type { ScopeState } from "tclscope/element";
import { counted, create } from "./dom.js";
import { entryName } from "./project.js";

const LONGEST_SHOWN = 200;

/** The rows of a description list. One plain script has none. */
export function linkContents(moment: ScopeState): HTMLElement[] {
  const { name, files = {}, args = [], env = {}, stdin, setup, typed = [], directory } = moment;
  const others = Object.entries(files).map(([each, file]) =>
    typeof file === "object" && file.hidden ? `${each} (hidden)` : each,
  );
  const names = name === undefined && others.length === 0 ? [] : [entryName(moment), ...others];
  const given = (text: string | undefined) => (text ? [shortened(text)] : []);
  // The few values that may be secret come before the files, of which there may be thousands.
  const rows: [string, string[]][] = [
    ["env", Object.entries(env).map(([key, value]) => shortened(`${key}=${value}`))],
    ["Directory", given(directory)],
    ["Arguments", args.map(shortened)],
    ["Input", given(stdin)],
    ["Typed input", given(typed.join(""))],
    ["Set-up", setup ? [counted(setup.trimEnd().split("\n").length, "line")] : []],
    [counted(names.length, "file"), names],
  ];
  return rows
    .filter(([, values]) => values.length > 0)
    .flatMap(([title, values]) => [
      create("dt", {}, title),
      create("dd", {}, ...values.map((value) => create("code", {}, value))),
    ]);
}

function shortened(text: string): string {
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  return shown.trimEnd() || '""';
}
