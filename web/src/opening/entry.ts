/** Guesses from names and `source` commands which of several files is the one to run. */
import { pathOf, splitPath } from "../files/names.js";

const SCRIPT = /\.(tcl|tk|tm|itcl|itk|exp|test|irule|sdc|xdc|upf|do)$/i;
const ENTRY_NAMES = ["main", "run", "app", "start", "index", "top"];

/** Tests, examples, libraries and package indexes are run only if there is nothing else. */
const ASIDE =
  /(^|\/)(tests?|examples?|demos?|docs?|vendor|lib)\/|(^|[/_-])tests?[._-][^/]*$|pkgIndex\.tcl$|\.(tm|test)$/i;

export function hasScriptName(name: string): boolean {
  return SCRIPT.test(name);
}

/** `texts` has undefined for a file that is not text. `title` is the folder's or the zip's name. */
export function chooseEntry(
  texts: Map<string, string | undefined>,
  title: string,
): string | undefined {
  const scripts = scriptsAmong(texts).map((name) => ({
    name,
    sourced: sourcedPaths(texts.get(name) ?? "").map(lastPart),
  }));
  const sourcedByOthers = new Set(
    scripts.flatMap(({ name, sourced }) =>
      ASIDE.test(name) ? [] : sourced.filter((last) => last !== lastPart(name)),
    ),
  );
  const telling = [...ENTRY_NAMES, stemOf(title)];
  const ranked = scripts.map(({ name, sourced }) => {
    const place = telling.indexOf(stemOf(name));
    const isSourced = sourcedByOthers.has(lastPart(name));
    const saysSo = place === 0 || (place > 0 && !isSourced);
    // The first number that differs decides, and the lowest wins.
    const rank = [
      ASIDE.test(name),
      !saysSo,
      isSourced,
      !sourced.length,
      name.split("/").length,
      place,
    ];
    return { name, rank: rank.map(Number) };
  });
  ranked.sort(
    (a, b) =>
      a.rank.map((number, at) => number - (b.rank[at] ?? 0)).find(Boolean) ??
      a.name.localeCompare(b.name, "en", { numeric: true }),
  );
  return ranked[0]?.name;
}

/** Whether the entry's `source` commands find their files only when it is run from its own folder. */
export function runsFromOwnFolder(entry: string, code: string, names: string[]): boolean {
  const paths = new Set(names.map((name) => pathOf(name)));
  const literal = [...code.matchAll(/^[ \t]*source[ \t]+["{]?([^\s$[\]"{};]+)/gm)];
  const found = (folder: string) =>
    literal.filter(([, path]) => paths.has(pathOf(`${folder}/${path}`))).length;
  return entry.includes("/") && found(splitPath(entry)[0]) > found(".");
}

/** The words after each `source` that could be paths, as far as they are written out. */
export function sourcedPaths(code: string): string[] {
  const commands = code.replace(/^[ \t]*#.*/gm, "").matchAll(/\bsource[ \t]+((?:\\\n|[^\n;])+)/g);
  return [...commands].flatMap(([, words = ""]) => [
    ...(words.match(/[^\s[\]"{}\\]+/g) ?? []),
    ...(words.match(/(?<=["{])[^"{}]+(?=["}])/g) ?? []),
  ]);
}

export function lastPart(path: string): string {
  return splitPath(path)[1];
}

function scriptsAmong(texts: Map<string, string | undefined>): string[] {
  const names = [...texts.keys()];
  const saysTcl = (name: string) =>
    /^#!.*(\n.*){0,4}?(tclsh|wish|expect)/.test(texts.get(name)?.slice(0, 500) ?? "");
  const scripts = names.filter((name) => hasScriptName(name) || saysTcl(name));
  if (scripts.length > 0) return scripts;
  if (names.length === 1) return names;
  // Notepad adds `.txt` to a name.
  return names.filter((name) => /\.tcl\.txt$/i.test(name) || sourcesAnother(name));

  function sourcesAnother(name: string): boolean {
    return sourcedPaths(texts.get(name) ?? "").some((path) => texts.has(path));
  }
}

function stemOf(name: string): string {
  return lastPart(name).replace(/\..*/, "").toLowerCase();
}
