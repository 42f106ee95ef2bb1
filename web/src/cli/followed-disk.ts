import { isUtf8 } from "node:buffer";
import { MOST_BYTES, MOST_FILES, TOO_MANY_FILES } from "../files/check.js";
import type { FileSource, Listed } from "../files/given.js";
import { decodeScript } from "../files/read.js";
import type { StoredFile } from "../project/file.js";
import { type Disk, statusOf } from "./disk.js";
import { EMPTY_FOR_MS } from "./followed-file.js";

/** Some editors move a file away before they write it anew. */
const MISSING_FOR_MS = 300;

/** A file that the page has asked for. */
interface ServedFile {
  /** Differs whenever the file has been read again. */
  serial: number;
  /** Undefined if it could not be read. */
  content: StoredFile | undefined;
  size: number;
  isScript: boolean;
  stamp: string;
  /** When it was first seen to be empty or missing, which may be a save that is under way. */
  doubtedSince?: number;
}

/** Serves the disk to the page, and notices when something that it has served changes. */
export class FollowedDisk implements FileSource {
  readonly files = new Map<string, ServedFile>();
  readonly #folders = new Map<string, { stamp: string; names: string }>();
  #serial = 0;
  #bytesHeld = 0;

  /** The files become the page's project, so they share its limits with the entry script. */
  constructor(
    private readonly disk: Disk,
    private readonly entrySize = () => 0,
    private readonly onServed = () => {},
  ) {}

  list(path: string): Listed[] {
    const stamp = stampOf(path);
    const listing = this.disk.list(path);
    // Another page may hold the earlier listing, so only `poll` replaces it.
    if (!this.#folders.has(path) && this.disk.shows(path)) {
      this.#folders.set(path, { stamp, names: namesIn(listing) });
    }
    return listing;
  }

  read(path: string): Uint8Array {
    return this.#serve(path, false);
  }

  readScript(path: string): string {
    return decodeScript(this.#serve(path, true));
  }

  /** Reads again what has changed on the disk, and returns whether anything had. */
  poll(): boolean {
    const files = [...this.files].filter(([path, file]) => this.#pollFile(path, file));
    const folders = [...this.#folders].filter(([path, folder]) => {
      const stamp = stampOf(path);
      if (stamp === folder.stamp) return false;
      // A log that grows beside the script is no reason to run it again, so only names count.
      const names = namesIn(this.disk.list(path));
      this.#folders.set(path, { stamp, names });
      return names !== folder.names;
    });
    return files.length + folders.length > 0;
  }

  #serve(path: string, asScript: boolean): Uint8Array {
    const known = this.files.get(path);
    if (!known && this.files.size + 1 >= MOST_FILES) throw new Error(TOO_MANY_FILES);
    try {
      return this.#load(path, asScript || Boolean(known?.isScript));
    } finally {
      this.onServed();
    }
  }

  /** A file that is there but cannot be read is watched too, as a save may mend it. */
  #load(path: string, isScript: boolean): Uint8Array {
    this.#bytesHeld -= this.files.get(path)?.size ?? 0;
    const file: ServedFile = {
      serial: ++this.#serial,
      content: undefined,
      size: 0,
      isScript,
      stamp: stampOf(path),
    };
    if (this.disk.shows(path)) this.files.set(path, file);
    else this.files.delete(path);
    const bytes = this.disk.read(path, MOST_BYTES - this.#bytesHeld - this.entrySize());
    file.content = stored(bytes, isScript);
    file.size = bytes.length;
    this.#bytesHeld += file.size;
    return bytes;
  }

  #pollFile(path: string, file: ServedFile): boolean {
    if (stampOf(path) === file.stamp) return false;
    const size = statusOf(path)?.size;
    if (!size) {
      file.doubtedSince ??= performance.now();
      const patience = size === 0 ? EMPTY_FOR_MS : MISSING_FOR_MS;
      if (performance.now() - file.doubtedSince < patience) return false;
    }
    try {
      this.#load(path, file.isScript);
    } catch {
      // The file leaves the project, and the next run that asks for it is told why.
    }
    return true;
  }
}

/** Data keeps its exact bytes. A script in another encoding is decoded, so that it can be shown. */
function stored(bytes: Uint8Array, isScript: boolean): StoredFile {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer) && !buffer.includes(0)) return buffer.toString();
  return isScript ? decodeScript(bytes) : { base64: buffer.toString("base64") };
}

function stampOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : "";
}

function namesIn(listing: Listed[]): string {
  const entries = listing.map(({ name, size, link }) => [name, size === undefined, link]);
  return JSON.stringify(entries.sort());
}
