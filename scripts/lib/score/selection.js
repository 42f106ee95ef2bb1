// Which test files the names on the command line stand for.
import { existsSync, readdirSync, statSync } from "node:fs";
import { isAbsolute, join, normalize } from "node:path";
import { SetupError } from "../system.js";

/** The files of Tcl 8.6's tests that are scored, by group. */
export const GROUPS = {
  variables: words(`set set-old upvar uplevel var trace namespace namespace-old append appendComp
    incr incr-old proc proc-old apply info`),
  language: words(`parseOld subst foreach lmap dict error if if-old for for-old while while-old
    switch eval rename unknown concat join split list lindex linsert llength lrange lrepeat lsearch
    cmdIL string format scan expr-old mathop regexp`),
  frames: words("tailcall coroutine oo"),
  files: words("source io ioCmd fileName cmdAH"),
  packages: words("interp package"),
};

/**
 * Returns `{ name, files }` for each name: a group, a test file with or without `.test`, or a
 * subfolder of test files. No names mean every group. Files are named without `.test`.
 */
export function select(folder, names) {
  if (!isFolder(folder)) throw new SetupError(`${folder} is not a folder.`);
  return (names.length > 0 ? names : Object.keys(GROUPS)).map((name) => {
    const files = filesOf(folder, name);
    const missing = files.find((file) => !existsSync(join(folder, `${file}.test`)));
    if (missing !== undefined) {
      const groups = Object.keys(GROUPS).join(", ");
      throw new SetupError(
        `${folder} has no ${missing}.test. Name a test file, a subfolder, or one of ${groups}.`,
      );
    }
    return { name, files };
  });
}

function filesOf(folder, name) {
  if (Object.hasOwn(GROUPS, name)) return GROUPS[name];
  if (isAbsolute(name) || normalize(name).startsWith("..")) {
    throw new SetupError(`${name} must be a name inside ${folder}.`);
  }
  if (!isFolder(join(folder, name))) return [withoutExtension(name)];
  const tests = readdirSync(join(folder, name)).filter((file) => file.endsWith(".test"));
  if (tests.length === 0) throw new SetupError(`${join(folder, name)} has no .test files.`);
  return tests.sort().map((file) => withoutExtension(join(name, file)));
}

function withoutExtension(file) {
  return file.replace(/\.test$/, "");
}

function isFolder(path) {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function words(text) {
  return text.split(/\s+/);
}
