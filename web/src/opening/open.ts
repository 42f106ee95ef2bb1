/** Makes a project of several files, a folder or a zip. Each error's message is a clause. */

import { MOST_BYTES, TOO_MANY_BYTES } from "../files/check.js";
import { canonicalName, DEFAULT_DIRECTORY, pathOf, splitPath } from "../files/names.js";
import { decodeScript, refuseHugeScript } from "../files/read.js";
import type { Dialect } from "../generated/data.js";
import { type StoredFile, toBase64 } from "../project/file.js";
import type { StoredProject } from "../project/stored.js";
import { storedFileOf, textIn } from "./content.js";
import { chooseEntry, lastPart, runsFromOwnFolder } from "./entry.js";
import {
  type FileNote,
  LAUNCHER_NAME,
  MANIFEST_NAME,
  type Manifest,
  parseManifest,
} from "./manifest.js";
import { commonFolder, inside, isClutter, type Picked, readAll } from "./picked.js";

/** Only a zip that tclscope wrote says which dialect it is in. */
export type OpenedProject = StoredProject & { dialect?: Dialect; carryOn?: boolean };

/** `title` is the zip's name, if the files are from one. */
export async function openProject(picked: Picked[], title = ""): Promise<OpenedProject> {
  const folder = commonFolder(picked);
  const files = inside(folder, picked);
  const manifest = files.find(({ path }) => path === MANIFEST_NAME);
  if (!manifest) {
    const contents = await readAll(files.filter(({ path }) => !isClutter(path)));
    return guessProject(contents, lastPart(folder.slice(0, -1)) || title);
  }
  if (manifest.size > MOST_BYTES) throw new Error(TOO_MANY_BYTES);
  return describedProject(parseManifest(await manifest.read()), files);
}

function guessProject(contents: Map<string, Uint8Array>, title: string): OpenedProject {
  const files = new Map([...contents].map(([name, bytes]) => [name, storedFileOf(name, bytes)]));
  const texts = new Map([...files].map(([name, file]) => [name, textIn(file)]));
  const entry = chooseEntry(texts, title);
  if (entry === undefined) throw new Error("there is no Tcl script, such as main.tcl, to run");
  const code = entryText(entry, contents.get(entry));
  files.delete(entry);

  const others = [...files].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  // From a deeper folder, the names of the other files would lead above the root.
  const moves = entry.split("/").length <= 3 && runsFromOwnFolder(entry, code, [...files.keys()]);
  const directory = moves ? pathOf(splitPath(entry)[0]) : DEFAULT_DIRECTORY;
  const nameOf = (path: string) => canonicalName(pathOf(path), directory);
  return withFiles(
    { code, name: nameOf(entry) },
    others.map(([path, file]) => [nameOf(path), file]),
  );
}

/** Files that were added beside the manifest after the download are part of the project too. */
async function describedProject(manifest: Manifest, picked: Picked[]): Promise<OpenedProject> {
  const { dialect, carryOn = false, args, env, stdin, setup, typed, directory } = manifest;
  const top = manifest.top ?? directory ?? DEFAULT_DIRECTORY;
  const notes = new Map<string, FileNote>(Object.entries(manifest.files ?? {}));
  const nameOf = (path: string) =>
    notes.get(path)?.name ?? canonicalName(`${top}/${path}`, directory);
  const isOwn = ({ path }: Picked) =>
    notes.has(path) || !(isClutter(path) || path === LAUNCHER_NAME);
  const own = picked.filter(isOwn);
  const contents = await readAll(
    own.map((file) => ({ ...file, path: nameOf(file.path) })),
    directory,
  );

  const name = nameOf(manifest.entry);
  if (!contents.has(name)) {
    throw new Error(`its ${MANIFEST_NAME} says to run ${name}, which is not there`);
  }
  const files = new Map<string, StoredFile>();
  for (const { path } of own) {
    const each = nameOf(path);
    files.set(each, notedFile(each, contents.get(each) ?? new Uint8Array(), notes.get(path)));
  }
  const code = textIn(files.get(name) ?? "") ?? entryText(name, contents.get(name));
  files.delete(name);
  const isNamed = !manifest.unnamed || files.size > 0;
  const settings = { dialect, carryOn, args, env, stdin, setup, typed, directory };
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return withFiles({ code, ...(isNamed && { name }), ...Object.fromEntries(given) }, [...files]);
}

function notedFile(name: string, bytes: Uint8Array, note: FileNote | undefined): StoredFile {
  const { as, hidden, readonly } = note ?? {};
  let file: StoredFile;
  if (as === "bytes") file = { base64: toBase64(bytes) };
  else if (as === "utf-8") file = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  else file = storedFileOf(name, bytes);
  if (!hidden && !readonly) return file;
  const content = typeof file === "string" ? { text: file } : file;
  return { ...content, ...(hidden && { hidden: true }), ...(readonly && { readonly: true }) };
}

export function entryText(name: string, bytes: Uint8Array = new Uint8Array()): string {
  try {
    refuseHugeScript(bytes.length);
    return decodeScript(bytes);
  } catch (error) {
    throw new Error(`${name} cannot be run, as ${(error as Error).message}`);
  }
}

function withFiles(project: OpenedProject, files: [string, StoredFile][]): OpenedProject {
  return files.length > 0 ? { ...project, files: Object.fromEntries(files) } : project;
}
