/** Tcllib as `scripts/lib/tcllib.js` packs it: an index, and a file for each module. */
import { GivenFile, type Listed } from "../files/given.js";
import { foldersAbove, splitPath } from "../files/names.js";
import { fromBase64 } from "../project/file.js";
import { fetchNow } from "./fetch-now.js";

export const TCLLIB_FOLDER = "/libraries/tcllib";

interface Index {
  format: number;
  modules: Record<string, { url: string; index: Content; sizes: Record<string, number> }>;
}

type Content = string | { base64: string };

/** Well short of the silence after which the page gives its worker up. */
const TIMEOUT_MS = 20_000;
/** A failure that took longer than this is not repeated at every key. */
const SLOW_FAILURE_MS = 1000;
const PAUSE_AFTER_SLOW_FAILURE_MS = 10_000;

/** It keeps all that it has fetched, ready for the engine. What has failed is fetched again. */
export class HostedTcllib {
  readonly #folders = new Map<string, Listed[]>();
  readonly #files = new Map<string, GivenFile>();
  /** For each file's path, the module that holds it. */
  readonly #modules = new Map<string, { folder: string; url: string }>();
  #slowFailure: { url: string; error: Error; until: number } | undefined;

  constructor(readonly indexUrl: string) {}

  /** Fetches the index, unless it is here already. */
  open(): void {
    if (this.#folders.size > 0) return;
    const { format, modules } = this.#fetch(this.indexUrl) as Partial<Index>;
    if (format !== 1 || !modules) throw new Error(`${this.indexUrl} is not an index of Tcllib`);
    for (const [name, { url, index, sizes }] of Object.entries(modules)) {
      const module = { folder: `${TCLLIB_FOLDER}/${name}`, url: new URL(url, this.indexUrl).href };
      this.#hold(`${module.folder}/pkgIndex.tcl`, index);
      for (const [file, size] of Object.entries(sizes)) {
        this.#modules.set(`${module.folder}/${file}`, module);
        this.#enlist(`${module.folder}/${file}`, size);
      }
    }
  }

  list(folder: string): Listed[] {
    return this.#folders.get(folder) ?? [];
  }

  /** Fetches the file's module, unless it is here already. */
  file(path: string): GivenFile {
    const module = this.#files.has(path) ? undefined : this.#modules.get(path);
    if (module) {
      const contents = Object.entries(this.#fetch(module.url) as Record<string, Content>);
      for (const [name, content] of contents) this.#hold(`${module.folder}/${name}`, content);
    }
    const file = this.#files.get(path);
    if (!file) throw new Error("the host's copy of Tcllib lacks it");
    return file;
  }

  #hold(path: string, content: Content): void {
    const plain = typeof content === "string" ? content : fromBase64(content.base64);
    this.#files.set(path, new GivenFile(plain));
  }

  /** Lists a file in its folder, and each new folder in the one above. */
  #enlist(path: string, size: number): void {
    let listed: Listed = { name: splitPath(path)[1], size };
    for (const folder of foldersAbove(path)) {
      const listing = this.#folders.get(folder);
      if (listing) return void listing.push(listed);
      this.#folders.set(folder, [listed]);
      listed = { name: splitPath(folder)[1] };
    }
  }

  #fetch(url: string): object {
    const start = performance.now();
    const earlier = this.#slowFailure;
    if (earlier?.url === url && start < earlier.until) throw earlier.error;
    try {
      return fetchObject(url);
    } catch (cause) {
      const error = new Error(`${url} could not be fetched (${(cause as Error).message})`);
      const now = performance.now();
      const until = now + PAUSE_AFTER_SLOW_FAILURE_MS;
      if (now - start > SLOW_FAILURE_MS) this.#slowFailure = { url, error, until };
      throw error;
    }
  }
}

function fetchObject(url: string): object {
  const { status, body } = orFail("no answer from the host", () => fetchNow(url, TIMEOUT_MS));
  if (status !== 200) throw new Error(`the host answered ${status}`);
  return Object(orFail("the answer is not JSON", () => JSON.parse(new TextDecoder().decode(body))));
}

function orFail<Result>(message: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch {
    throw new Error(message);
  }
}
