/** A project's files reach the worker once, and after that only the ones that have changed. */
import type { FileContent } from "../files/check.js";
import { type FileSource, GivenFile, GivenFiles } from "../files/given.js";
import type { RunRequest } from "../generated/data.js";
import { RemoteDisk } from "./remote-disk.js";

/** The files beside the entry script. Their contents are never changed in place. */
export type OtherFiles = ReadonlyMap<string, FileContent>;

/** Null stands for a file that has gone. */
export type FileChanges = [name: string, content: FileContent | null][];

export function changesBetween(before: OtherFiles, after: OtherFiles): FileChanges {
  if (before === after) return [];
  const gone = [...before.keys()].filter((name) => !after.has(name));
  const changed = [...after].filter(([name, content]) => before.get(name) !== content);
  return [...gone.map((name): FileChanges[number] => [name, null]), ...changed];
}

/** The worker's copy. */
export class HeldFiles {
  readonly #files = new Map<string, GivenFile>();
  /** The disk of the latest run, if it had one. */
  disk: RemoteDisk | undefined;

  apply(changes: FileChanges): void {
    for (const [name, content] of changes) {
      if (content === null) this.#files.delete(name);
      else this.#files.set(name, new GivenFile(content));
    }
    // A file that has left the project is asked for anew, so that the server sends it back.
    if (changes.some(([, content]) => content === null)) this.disk = undefined;
  }

  /** The files as they are now, with the entry script. A script with no name has no files. */
  sourceFor({
    source,
    project,
  }: RunRequest & { project?: { disk?: string } }): FileSource | undefined {
    const url = project?.disk;
    if (url !== this.disk?.url) this.disk = url === undefined ? undefined : new RemoteDisk(url);
    if (project?.name === undefined) return undefined;
    const entry = [project.name, new GivenFile(source)] as const;
    return new GivenFiles([...this.#files, entry], project.directory, this.disk);
  }
}
