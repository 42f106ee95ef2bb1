/** A project's limits, for files that are not known until a script asks for them. */
import { MOST_BYTES, MOST_FILES, TOO_MANY_FILES } from "../files/check.js";
import { type FileSource, GivenFile, type Listed } from "../files/given.js";

export interface ByteSource {
  list(path: string): Listed[];
  /** Refuses a file of more than `mostBytes` without reading it. */
  read(path: string, mostBytes: number): Uint8Array;
}

/** Reads each file once, and no more of them than a project can hold. */
export class LimitedFiles implements FileSource {
  readonly #files = new Map<string, GivenFile>();
  #bytesLeft = MOST_BYTES;

  constructor(private readonly source: ByteSource) {}

  list(path: string): Listed[] {
    return this.source.list(path);
  }

  read(path: string): Uint8Array {
    return this.#file(path).bytes;
  }

  readScript(path: string): string {
    return this.#file(path).script;
  }

  #file(path: string): GivenFile {
    const known = this.#files.get(path);
    if (known) return known;
    if (this.#files.size >= MOST_FILES) throw new Error(TOO_MANY_FILES);
    const file = new GivenFile(this.source.read(path, this.#bytesLeft));
    this.#bytesLeft -= file.bytes.length;
    this.#files.set(path, file);
    return file;
  }
}
