import type { FileContent } from "../files/check.js";

/** A file as a state holds it. Only what is not text is `base64`. */
export type StoredFile =
  string | { text?: string; base64?: string; hidden?: true; readonly?: true };

/** A file as a page may give it. */
export type FileInput = StoredFile | Uint8Array;

export interface FileFlags {
  hidden?: boolean;
  readonly?: boolean;
}

let lastId = 0;

/** One version of a file. Its `id` stays the same through edits and renames. */
export class ProjectFile {
  readonly hidden: boolean;
  readonly readonly: boolean;
  #text: string | undefined;
  #base64: string | undefined;

  constructor(
    readonly content: FileContent,
    { hidden = false, readonly = false }: FileFlags = {},
    readonly id = ++lastId,
  ) {
    this.hidden = hidden;
    this.readonly = readonly;
  }

  /** The next version of `earlier`, or `earlier` itself if the input changes nothing. */
  static from(input: FileInput, earlier?: ProjectFile): ProjectFile {
    const stored = typeof input === "string" || input instanceof Uint8Array ? {} : input;
    const { base64, hidden = false, readonly = false } = stored;
    const isKnown = earlier && base64 !== undefined && base64 === earlier.#base64;
    const content = isKnown ? earlier.content : contentOf(input);
    const hasSameFlags = earlier?.hidden === hidden && earlier.readonly === readonly;
    if (hasSameFlags && earlier.content === content) return earlier;
    const file = new ProjectFile(content, { hidden, readonly }, earlier?.id);
    file.#base64 = base64;
    return file;
  }

  get isBinary(): boolean {
    return typeof this.content !== "string";
  }

  /** The author has kept the user from changing, renaming or deleting it. */
  get isLocked(): boolean {
    return this.hidden || this.readonly;
  }

  /** The text as the editor holds it and as a run's offsets count it. Empty for a binary file. */
  get text(): string {
    const { content } = this;
    this.#text ??=
      typeof content === "string" ? withUnixLineEnds(content.replace(/^\ufeff/, "")) : "";
    return this.#text;
  }

  get stored(): StoredFile {
    const { content, hidden, readonly } = this;
    const flags = { ...(hidden && { hidden }), ...(readonly && { readonly }) };
    if (typeof content === "string") return this.isLocked ? { text: content, ...flags } : content;
    this.#base64 ??= toBase64(content);
    return { base64: this.#base64, ...flags };
  }

  /** `text` must have only "\n" for line ends. */
  withText(text: string, flags: FileFlags = this): ProjectFile {
    const file = new ProjectFile(text, flags, this.id);
    file.#text = text;
    return file;
  }
}

/** The editor keeps only "\n", and offsets must mean the same to it and to the engine. */
export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** How much a file holds, found without decoding it. A text counts by its length. */
export function sizeOf(input: FileInput): number {
  if (typeof input === "string" || input instanceof Uint8Array) return input.length;
  return input.text?.length ?? Math.floor((input.base64?.replace(/==?$/, "").length ?? 0) * 0.75);
}

function contentOf(input: FileInput): FileContent {
  if (typeof input === "string") return input;
  if (input instanceof Uint8Array) return asText(input) ?? new Uint8Array(input);
  return input.base64 === undefined ? (input.text ?? "") : fromBase64(input.base64);
}

/** Only UTF-8 counts as text, so that a script reads exactly the bytes that were given. */
function asText(bytes: Uint8Array): string | undefined {
  if (bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function fromBase64(base64: string): Uint8Array {
  const latin1 = atob(base64);
  const bytes = new Uint8Array(latin1.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = latin1.charCodeAt(at);
  return bytes;
}

/** How many bytes are passed to one call as its arguments. */
const CHUNK = 8192;

export function toBase64(bytes: Uint8Array): string {
  let latin1 = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    latin1 += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  }
  return btoa(latin1);
}
