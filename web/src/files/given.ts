/** A project's own files, as the engine asks for them. */
import type { FileContent } from "./check.js";
import { DEFAULT_DIRECTORY, foldersAbove, pathOf, splitPath } from "./names.js";
import { decodeScript } from "./read.js";

/**
 * The files that a script may read. Paths are absolute, and a script reaches only what `list`
 * names, starting from `/`. An error's message must be a clause: "permission denied".
 */
export interface FileSource {
  list(path: string): Listed[];
  read(path: string): Uint8Array;
  /** The file's text for `source`, with `\n` at the end of each line. */
  readScript(path: string): string;
}

export interface Listed {
  name: string;
  /** In bytes. A folder has none. */
  size?: number;
  /** In seconds since 1970. */
  modified?: number;
  /** Makes it a symbolic link to this path. */
  link?: string;
}

/** Converts its content once, so that one of these can serve run after run. */
export class GivenFile {
  #bytes: Uint8Array | undefined;
  #script: string | undefined;

  constructor(readonly content: FileContent) {}

  get bytes(): Uint8Array {
    const { content } = this;
    this.#bytes ??= typeof content === "string" ? new TextEncoder().encode(content) : content;
    return this.#bytes;
  }

  get script(): string {
    const { content } = this;
    this.#script ??= typeof content === "string" ? asScript(content) : decodeScript(content);
    return this.#script;
  }
}

/** `source` drops a byte order mark, stops at Ctrl-Z and takes any kind of line end. */
function asScript(text: string): string {
  const [script = ""] = text.split("\x1a", 1);
  return script.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** Files by their names, in front of those of another source if there is one. */
export class GivenFiles implements FileSource {
  readonly #files = new Map<string, GivenFile>();
  /** The paths of what each folder holds. */
  readonly #folders = new Map<string, Set<string>>();

  constructor(
    files: Iterable<readonly [name: string, file: GivenFile]>,
    directory = DEFAULT_DIRECTORY,
    private readonly behind?: FileSource,
  ) {
    for (const [name, file] of files) {
      let path = pathOf(name, directory);
      this.#files.set(path, file);
      for (const folder of foldersAbove(path)) {
        const known = this.#folders.get(folder);
        this.#folders.set(folder, (known ?? new Set<string>()).add(path));
        if (known) break;
        path = folder;
      }
    }
  }

  list(path: string): Listed[] {
    if (!this.#folders.has(path)) return this.behind?.list(path) ?? [];
    const all = new Map(this.behind?.list(path).map((listed) => [listed.name, listed]));
    for (const inside of this.#folders.get(path) ?? []) {
      const [, name] = splitPath(inside);
      const size = this.#files.get(inside)?.bytes.length;
      all.set(name, { name, size, modified: all.get(name)?.modified });
    }
    return [...all.values()];
  }

  read(path: string): Uint8Array {
    return this.#files.get(path)?.bytes ?? this.#rest().read(path);
  }

  readScript(path: string): string {
    return this.#files.get(path)?.script ?? this.#rest().readScript(path);
  }

  #rest(): FileSource {
    if (!this.behind) throw new Error("no such file or directory");
    return this.behind;
  }
}
