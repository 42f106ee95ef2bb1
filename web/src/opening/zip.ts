/** Writes a project as a zip that opens as the same project, and that real tclsh runs once unpacked. */

import { Zip, ZipDeflate } from "fflate/browser";
import { DEFAULT_DIRECTORY, DEFAULT_ENTRY_NAME, foldersAbove, pathOf } from "../files/names.js";
import type { Dialect } from "../generated/data.js";
import type { StoredFile } from "../project/file.js";
import type { StoredProject } from "../project/stored.js";
import { bytesIn, textIn, textOf } from "./content.js";
import { launcherOf } from "./launcher.js";
import { type FileNote, LAUNCHER_NAME, MANIFEST_NAME, type Manifest } from "./manifest.js";
import { isClutter } from "./picked.js";

type Zipped = StoredProject & { dialect: Dialect; carryOn?: boolean };

export function zipProject(project: Zipped): Blob {
  const {
    code,
    name,
    files = {},
    directory = DEFAULT_DIRECTORY,
    args,
    env,
    stdin,
    setup,
  } = project;
  const all: [string, StoredFile][] = [
    [name ?? DEFAULT_ENTRY_NAME, code],
    ...Object.entries(files),
  ];
  const top = topFolder(
    directory,
    all.map(([each]) => pathOf(each, directory)),
  );
  const fromTop = (path: string) => path.slice(top.length).replace(/^\//, "");

  const contents = new Map<string, Uint8Array>();
  const notes: [string, FileNote][] = [];
  for (const [each, file] of all) {
    const wanted = fromTop(pathOf(each, directory));
    let path = safePath(wanted);
    while (contents.has(path) || [MANIFEST_NAME, LAUNCHER_NAME].includes(path)) path += "_";
    const bytes = bytesIn(file);
    contents.set(path, bytes);
    const note = noteOn(file, textOf(each, bytes));
    if (path !== wanted || isClutter(path)) note.name = each;
    if (Object.keys(note).length > 0) notes.push([path, note]);
  }

  const [entry = ""] = contents.keys();
  const manifest: Manifest = {
    format: 1,
    entry,
    unnamed: (name === undefined && all.length === 1) || undefined,
    dialect: project.dialect,
    carryOn: project.carryOn || undefined,
    ...{ args, env, stdin, setup, typed: project.typed, directory: project.directory },
    top: top === directory ? undefined : top,
    files: notes.length > 0 ? Object.fromEntries(notes) : undefined,
  };
  contents.set(MANIFEST_NAME, bytesIn(`${JSON.stringify(manifest, null, 2)}\n`));
  if (top !== directory || [args, env, stdin, setup].some((field) => field !== undefined)) {
    const folder = safePath(fromTop(directory));
    contents.set(LAUNCHER_NAME, bytesIn(launcherOf(project, folder, entry)));
  }
  return pack(contents);
}

/** The nearest folder that holds the working directory and every file, so that no path needs `..`. */
function topFolder(directory: string, paths: string[]): string {
  const holdsAll = (folder: string) => paths.every((path) => path.startsWith(`${folder}/`));
  return [directory, ...foldersAbove(directory)].find(holdsAll) ?? "/";
}

/** On Windows a backslash begins another folder, and a colon names a drive. */
function safePath(path: string): string {
  return path.replace(/[\\:]/g, "_");
}

/** `decoded` is the text that opening the file would give. */
function noteOn(file: StoredFile, decoded: string | undefined): FileNote {
  const { hidden, readonly } = typeof file === "string" ? ({} as FileNote) : file;
  const text = textIn(file);
  return {
    ...(text !== decoded && { as: text === undefined ? "bytes" : "utf-8" }),
    ...(hidden && { hidden }),
    ...(readonly && { readonly }),
  };
}

/** Not `zipSync`, which takes an object and so would lose a file named `__proto__`. */
function pack(contents: Map<string, Uint8Array>): Blob {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const [path, bytes] of contents) {
    // The page waits for this, so the quickest level is the best.
    const entry = new ZipDeflate(path, { level: 1 });
    // Unless a zip says that it is from Unix, `unzip` takes its names for code page 437.
    Object.assign(entry, { os: 3, attrs: (0o100644 << 16) >>> 0 });
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return new Blob(chunks, { type: "application/zip" });
}
