import type { FileSource, Listed } from "../files/given.js";
import { isWithin } from "../files/names.js";
import type { ServedLibraries } from "../files/served-libraries.js";
import type { Dialect } from "../generated/data.js";
import { RemoteDisk } from "./remote-disk.js";

/**
 * The command's disk, with its library folders asked for at an address of their own. A search for a
 * package asks hundreds of questions, and a save of the script must not repeat them.
 */
export class DiskWithLibraries implements FileSource {
  readonly #served: ServedLibraries | undefined;
  private readonly libraries: RemoteDisk;

  constructor(
    readonly project: RemoteDisk,
    previous: DiskWithLibraries | undefined,
  ) {
    this.#served = project.libraries();
    const url = new URL(this.#served?.url ?? "", project.url).href;
    const known = previous?.libraries;
    this.libraries = known?.url === url ? known : new RemoteDisk(url);
  }

  folders(dialect: Dialect): string[] {
    return this.#served?.folders[dialect] ?? [];
  }

  list(path: string): Listed[] {
    return this.#sourceOf(path).list(path);
  }

  read(path: string): Uint8Array {
    return this.#sourceOf(path).read(path);
  }

  readScript(path: string): string {
    return this.#sourceOf(path).readScript(path);
  }

  #sourceOf(path: string): RemoteDisk {
    const isLibrary = this.#served?.apart.some((folder) => isWithin(folder, path));
    return isLibrary ? this.libraries : this.project;
  }
}
