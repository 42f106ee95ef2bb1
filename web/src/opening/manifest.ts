/** The file in a downloaded zip that holds what the other files cannot say about the project. */

import type { Dialect } from "../generated/data.js";
import type { StoredProject } from "../project/stored.js";

/** The dot keeps it out of a script's `glob *`. */
export const MANIFEST_NAME = ".tclscope.json";

/** The script that gives real tclsh the arguments, `env`, input and set-up. `glob *.tcl` misses it. */
export const LAUNCHER_NAME = "run.tclscope";

/** Every path is a path in the zip. */
export interface Manifest extends Omit<StoredProject, "code" | "name" | "files"> {
  format: 1;
  entry: string;
  /** The entry had no name, so `info script` is empty. */
  unnamed?: true;
  dialect?: Dialect;
  carryOn?: true;
  /** The absolute path that the top of the zip stands for, if that is not the working directory. */
  top?: string;
  /** Only the files that need a note. */
  files?: Record<string, FileNote>;
}

export interface FileNote {
  /** The file's name in the project, where that would not be safe in a zip or would be skipped. */
  name?: string;
  /** The content must not be decoded as a script is. */
  as?: "bytes" | "utf-8";
  hidden?: true;
  readonly?: true;
}

/** The element checks the fields that go into its state. */
export function parseManifest(bytes: Uint8Array): Manifest {
  let data: Record<string, unknown> = {};
  try {
    data = Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    // The checks below refuse it.
  }
  const { format, entry, top = "", directory = "", files } = data;
  if (Number(format) > 1) throw new Error("it was made by a newer tclscope");
  const names = Object.values(Object(files)).map((note) => Object(note).name ?? "");
  if (format !== 1 || [entry, top, directory, ...names].some((it) => typeof it !== "string")) {
    throw new Error(`its ${MANIFEST_NAME} is damaged; mend or delete that file`);
  }
  return data as unknown as Manifest;
}
