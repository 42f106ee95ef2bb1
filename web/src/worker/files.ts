/** A project's files reach the worker once, and after that only the ones that have changed. */
import type { FileContent } from "../files/check.js";
import { type FileSource, GivenFile, GivenFiles } from "../files/given.js";
import type { ReviewRequest, RunRequest } from "../generated/data.js";
import { DiskWithLibraries } from "./disk-libraries.js";
import { HostedTcllib } from "./hosted-tcllib.js";
import { RemoteDisk } from "./remote-disk.js";
import { HOSTED_LIBRARIES, WithTcllib } from "./with-tcllib.js";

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

/** `disk` is the URL of the command's disk, and `libraries` that of the index of a hosted Tcllib. */
type PageRequest = RunRequest & { project?: { disk?: string }; libraries?: string };

/** What one run may read, and the folders in which it looks for packages. */
export interface RunFiles {
  source: FileSource | undefined;
  libraries: string[];
}

/** The worker's copy. */
export class HeldFiles {
  readonly #files = new Map<string, GivenFile>();
  /** The disk of the latest run, if it had one. */
  disk: RemoteDisk | undefined;
  #lastDisk: DiskWithLibraries | undefined;
  #tcllib: HostedTcllib | undefined;

  apply(changes: FileChanges): void {
    for (const [name, content] of changes) {
      if (content === null) this.#files.delete(name);
      else this.#files.set(name, new GivenFile(content));
    }
    // A file that has left the project is asked for anew, so that the server sends it back.
    if (changes.some(([, content]) => content === null)) this.disk = undefined;
  }

  /** The files as they are now, with the entry script. A script with no name has only libraries. */
  filesFor({ source, project, dialect, libraries }: PageRequest): RunFiles {
    const disk = this.#diskAt(project?.disk);
    const folders = disk?.folders(dialect) ?? [];
    const hasTcllib = folders.some((folder) => /\/tcllib[^/]*$/.test(folder));
    const tcllib = hasTcllib ? undefined : this.#tcllibAt(libraries);
    const behind = tcllib ? new WithTcllib(tcllib, disk) : disk;
    const searched = tcllib ? [...folders, HOSTED_LIBRARIES] : folders;
    if (project?.name === undefined) return { source: behind, libraries: searched };
    const entry = [project.name, new GivenFile(source)] as const;
    const all = new GivenFiles([...this.#files, entry], project.directory, behind);
    return { source: all, libraries: searched };
  }

  #diskAt(url: string | undefined): DiskWithLibraries | undefined {
    if (url !== this.disk?.url) this.disk = url === undefined ? undefined : new RemoteDisk(url);
    if (!this.disk) return undefined;
    if (this.#lastDisk?.project !== this.disk) {
      this.#lastDisk = new DiskWithLibraries(this.disk, this.#lastDisk);
    }
    return this.#lastDisk;
  }

  #tcllibAt(url: string | undefined): HostedTcllib | undefined {
    if (url !== this.#tcllib?.indexUrl) this.#tcllib = url ? new HostedTcllib(url) : undefined;
    return this.#tcllib;
  }
}

/** The request for a run or a review, with the library folders that its files have. */
export function withLibraries<Request extends RunRequest | ReviewRequest>(
  request: Request,
  files: RunFiles | undefined,
): Request {
  return { ...request, project: { ...request.project, libraries: files?.libraries } };
}
