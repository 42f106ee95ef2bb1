import type { FileSource, Listed } from "../files/given.js";
import type { ServedLibraries } from "../files/served-libraries.js";
import { fetchNow } from "./fetch-now.js";

/**
 * The disk, as the `tclscope` command's server offers it. The engine cannot wait for an answer, so
 * requests are synchronous. Answers are kept: the server gives another URL when they change.
 */
export class RemoteDisk implements FileSource {
  readonly #answers = new Map<string, { isRefusal: boolean; body: Uint8Array }>();

  constructor(readonly url: string) {}

  /** It never fails, so that the project's own files are found even if the command has stopped. */
  list(path: string): Listed[] {
    try {
      return JSON.parse(textOf(this.#ask("list", path)));
    } catch {
      return [];
    }
  }

  read(path: string): Uint8Array {
    return this.#ask("read", path);
  }

  readScript(path: string): string {
    return textOf(this.#ask("script", path));
  }

  /** Undefined if the command has stopped. */
  libraries(): ServedLibraries | undefined {
    try {
      return JSON.parse(textOf(this.#ask("libraries", "")));
    } catch {
      return undefined;
    }
  }

  /** The command tells its user if the file exists and is hidden. The page learns nothing. */
  reportMissing(name: string): void {
    fetch(this.#address("missing", name)).catch(() => {});
  }

  #ask(question: string, path: string): Uint8Array {
    const address = this.#address(question, path);
    const answer = this.#answers.get(address) ?? get(address);
    this.#answers.set(address, answer);
    if (answer.isRefusal) throw new Error(textOf(answer.body).trim());
    return answer.body;
  }

  #address(question: string, path: string): string {
    return `${this.url}${question}?${new URLSearchParams({ path })}`;
  }
}

function get(address: string) {
  try {
    const { status, body } = fetchNow(address);
    return { isRefusal: status !== 200, body };
  } catch {
    throw new Error("the tclscope command has stopped");
  }
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
