/** Lists what a person has chosen or dropped, and reads it once the list is within the limits. */
import {
  MOST_BYTES,
  MOST_FILES,
  problemWithFiles,
  TOO_MANY_BYTES,
  TOO_MANY_FILES,
} from "../files/check.js";
import { splitPath } from "../files/names.js";
import { MANIFEST_NAME } from "./manifest.js";

/** A file that has not been read yet. */
export interface Picked {
  /** It begins with the name of the folder that was chosen, if one was. */
  path: string;
  size: number;
  read(): Uint8Array | Promise<Uint8Array>;
}

export function pickedFile(file: File, path = file.webkitRelativePath || file.name): Picked {
  const read = async () => {
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error(`the browser could not read ${path}`);
    });
    return new Uint8Array(buffer);
  };
  return { path, size: file.size, read };
}

/** Call it during the drop event, after which the browser empties the transfer. */
export async function droppedFiles(transfer: DataTransfer): Promise<Picked[]> {
  const items = [...transfer.items]
    .filter(({ kind }) => kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: [path: string, entry: FileSystemFileEntry][] = [];
  const loose: Picked[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await walk(entry as FileSystemDirectoryEntry, entry.name, found);
    else if (file) loose.push(pickedFile(file));
  }
  const inFolders = found.map(async ([path, entry]) =>
    pickedFile(await new Promise<File>((resolve, reject) => entry.file(resolve, reject)), path),
  );
  return [...loose, ...(await Promise.all(inFolders))];
}

async function walk(
  folder: FileSystemDirectoryEntry,
  path: string,
  found: [string, FileSystemFileEntry][],
): Promise<void> {
  const reader = folder.createReader();
  const next = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length > 0; entries = await next()) {
    for (const entry of entries) {
      const inside = `${path}/${entry.name}`;
      if (entry.isFile) found.push([inside, entry as FileSystemFileEntry]);
      else if (!isClutter(entry.name)) await walk(entry as FileSystemDirectoryEntry, inside, found);
    }
    // Dot-files are left out later, so there is room for one beside each file.
    if (found.length > 2 * MOST_FILES) throw new Error(TOO_MANY_FILES);
  }
}

/** Dot-files, and what macOS and Windows leave in folders. */
export function isClutter(path: string): boolean {
  return /(^|\/)(\.|(__MACOSX|Thumbs\.db|desktop\.ini)(\/|$))/.test(path);
}

/** The folders, ending in `/`, that hold all of the files but the clutter. It may be empty. */
export function commonFolder(files: Picked[]): string {
  const paths = files.map(({ path }) => path);
  // The chosen folder's own name may begin with a dot.
  const telling = paths.filter((path) => !isClutter(path) || splitPath(path)[1] === MANIFEST_NAME);
  const [first = "", ...others] = telling.length > 0 ? telling : paths;
  const parts = first.split("/").slice(0, telling.length > 0 ? -1 : 1);
  const folder = () => parts.map((part) => `${part}/`).join("");
  for (const path of [first, ...others]) while (!path.startsWith(folder())) parts.pop();
  return folder();
}

/** The files inside a folder, with paths that start from it. */
export function inside(folder: string, files: Picked[]): Picked[] {
  return files
    .filter(({ path }) => path.startsWith(folder))
    .map((file) => ({ ...file, path: file.path.slice(folder.length) }));
}

/** Refuses what cannot be one project before it reads anything. Each path is a name in the project. */
export async function readAll(
  files: Picked[],
  directory?: string,
): Promise<Map<string, Uint8Array>> {
  const sizes = files.map(({ path, size }) => [path, { length: size }] as const);
  const problem = problemWithFiles(sizes, directory);
  if (problem) throw new Error(problem.replace("there is already a file", "two files are"));
  return new Map(
    await Promise.all(files.map(async (file) => [file.path, await file.read()] as const)),
  );
}

/** A zip is read whole, and may hold a repository's history as well as a project. */
export function readZipFile(zip: Picked): Uint8Array | Promise<Uint8Array> {
  if (zip.size > 4 * MOST_BYTES) throw new Error(TOO_MANY_BYTES);
  return zip.read();
}
