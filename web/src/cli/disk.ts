/** What a script may see of the disk. Nothing here writes to it. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
} from "node:fs";
import { isAbsolute, posix } from "node:path";
import { MOST_BYTES, TOO_MANY_BYTES } from "../files/check.js";
import type { Listed } from "../files/given.js";
import { splitPath } from "../files/names.js";
import { reason } from "./errors.js";
import type { ByteSource } from "./limited-files.js";
import { childPath, namesBelow, nativePath, realPath } from "./paths.js";
import { Ways } from "./ways.js";

/** Why a script cannot see something that is on the disk. */
export type Obstacle = "outside" | "dotName" | "notRegular";

const NO_SUCH_FILE = "no such file or directory";

/**
 * The regular files and the folders under some roots, without names that begin with a dot. A link is
 * listed if it leads to one of those. The engine follows links itself, so it only ever asks for a
 * real path, and any other spelling is refused.
 */
export class Disk implements ByteSource {
  readonly #ways: Ways;

  /** `roots` are real paths. The folders in `waysTo` can be reached, but need not be readable. */
  constructor(
    readonly roots: string[],
    waysTo: string[] = [],
  ) {
    this.#ways = new Ways([...roots, ...waysTo]);
  }

  list(folder: string): Listed[] {
    const inside = this.shows(folder) ? this.#entriesOf(folder) : [];
    const ways = this.#ways.from(folder);
    return [...inside, ...ways.filter(({ name }) => !inside.some((it) => it.name === name))];
  }

  read(path: string, mostBytes = MOST_BYTES): Uint8Array {
    // Even to open a device can have an effect, so its kind is checked first.
    if (!this.shows(path) || !statusOf(path)?.isFile()) throw new Error(NO_SUCH_FILE);
    let descriptor: number | undefined;
    try {
      const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = constants;
      descriptor = openSync(nativePath(path), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
      const status = fstatSync(descriptor);
      // Another program may have put something else there since the first check.
      if (!status.isFile() || !this.shows(path)) throw new Error(NO_SUCH_FILE);
      if (status.size > mostBytes) throw new Error(TOO_MANY_BYTES);
      return readUpTo(descriptor, status.size);
    } catch (error) {
      throw new Error(reason(error));
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** Whether this is the real path of something that the roots admit. */
  shows(path: string): boolean {
    return !this.#obstacleInName(path) && realPath(path) === path;
  }

  /** What hides a path from the script. Undefined if nothing does, or if nothing is there. */
  obstacle(path: string): Obstacle | undefined {
    const real = realPath(path);
    if (real === undefined) return undefined;
    const inName = this.#obstacleInName(real) ?? this.#obstacleInName(path);
    return inName ?? (isRegular(real) ? undefined : "notRegular");
  }

  #obstacleInName(path: string): Obstacle | undefined {
    const routes = this.roots
      .map((root) => namesBelow(root, path))
      .filter((it) => it !== undefined);
    if (routes.length === 0) return "outside";
    return routes.every((names) => names.some(isDotName)) ? "dotName" : undefined;
  }

  #entriesOf(folder: string): Listed[] {
    const names = attempt(() => readdirSync(nativePath(folder))) ?? [];
    return names.flatMap((name): Listed[] => {
      const path = childPath(folder, name);
      const status = isDotName(name) ? undefined : statusOf(path);
      if (!status) return [];
      const modified = Math.floor(status.mtimeMs / 1000);
      if (status.isFile()) return [{ name, size: status.size, modified }];
      if (status.isDirectory()) return [{ name, modified }];
      const link = status.isSymbolicLink() ? this.#targetOf(path) : undefined;
      return link === undefined ? [] : [{ name, link, modified }];
    });
  }

  /** The end of a chain of links, so that no hidden name on the way shows. */
  #targetOf(link: string): string | undefined {
    const real = realPath(link);
    if (real === undefined || this.obstacle(real)) return undefined;
    if (attempt(() => isAbsolute(readlinkSync(nativePath(link))))) return real;
    return posix.relative(splitPath(link)[0], real) || ".";
  }
}

/** The files of `/proc` give their size as 0, so this also keeps the real environment unread. */
function readUpTo(descriptor: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  while (filled < size) {
    const count = readSync(descriptor, bytes, filled, size - filled, filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

function isDotName(name: string): boolean {
  return name.startsWith(".");
}

function isRegular(path: string): boolean {
  const status = statusOf(path);
  return status !== undefined && (status.isFile() || status.isDirectory());
}

/** Of a link itself, and not of its target. */
export function statusOf(path: string) {
  return attempt(() => lstatSync(nativePath(path)));
}

/** What the system refuses to tell about does not exist for the script. */
function attempt<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
