import { type FileContent, problemWithFiles } from "../files/check.js";
import { canonicalName, DEFAULT_ENTRY_NAME } from "../files/names.js";
import type { ProjectRequest } from "../generated/data.js";
import { ProjectFile } from "./file.js";

/** What a run is given besides its files. A setting that has no value is left out. */
export type Settings = Omit<ProjectRequest, "env"> & {
  env?: Record<string, string>;
  /** The URL at which the `tclscope` command serves the disk. No state holds it. */
  disk?: string;
};

/** A file with its canonical name. */
export interface NamedFile {
  name: string;
  file: ProjectFile;
}

type Files = ReadonlyMap<string, ProjectFile>;

const namesOfFiles = new WeakMap<Files, string[]>();
const contentsOfFiles = new WeakMap<Files, ReadonlyMap<string, FileContent>>();

/**
 * All that a run starts from. A change gives a new project, which shares with the old one all that
 * did not change. Wherever a method takes a file's name, no name means the entry script.
 */
export class Project {
  #entryName: string | undefined;
  #visibleNames: readonly string[] | undefined;

  constructor(
    readonly entry = new ProjectFile(""),
    /** The files beside the entry script, by their canonical names. */
    readonly others: Files = new Map(),
    readonly settings: Settings = {},
  ) {}

  get code(): string {
    return this.entry.text;
  }

  get entryName(): string {
    this.#entryName ??= this.canonical(this.settings.name ?? DEFAULT_ENTRY_NAME);
    return this.#entryName;
  }

  /** Every file, with the entry script first. */
  get all(): NamedFile[] {
    const others = Array.from(this.others, ([name, file]) => ({ name, file }));
    return [{ name: this.entryName, file: this.entry }, ...others];
  }

  /** The names of the files that are not hidden, with the entry script's first. */
  get visibleNames(): readonly string[] {
    if (this.#visibleNames) return this.#visibleNames;
    const { others, entry } = this;
    const names =
      namesOfFiles.get(others) ?? [...others.keys()].filter((name) => !others.get(name)?.hidden);
    namesOfFiles.set(others, names);
    this.#visibleNames = entry.hidden ? names : [this.entryName].concat(names);
    return this.#visibleNames;
  }

  /** The settings as the engine takes them. With no `stdin`, the run waits for what is typed. */
  get request(): ProjectRequest {
    const hasFiles = this.others.size > 0 || this.settings.disk !== undefined;
    const { name = hasFiles ? DEFAULT_ENTRY_NAME : undefined, ...rest } = this.settings;
    return { ...rest, name, typed: rest.stdin === undefined ? (rest.typed ?? []) : undefined };
  }

  /** What the other files hold. It is the same map for as long as none of them changes. */
  get contents(): ReadonlyMap<string, FileContent> {
    const { others } = this;
    const contents =
      contentsOfFiles.get(others) ??
      new Map(Array.from(others, ([name, { content }]) => [name, content]));
    contentsOfFiles.set(others, contents);
    return contents;
  }

  /** Why the files cannot be one project, as a clause. */
  get problem(): string | undefined {
    const files = this.all.map(({ name, file }) => [name, file.content] as const);
    return problemWithFiles(files, this.settings.directory);
  }

  canonical(name: string): string {
    return canonicalName(name, this.settings.directory);
  }

  file(name?: string): ProjectFile | undefined {
    return name === undefined || name === this.entryName ? this.entry : this.others.get(name);
  }

  named(name = this.entryName): NamedFile | undefined {
    const file = this.file(name);
    return file && { name, file };
  }

  /** Whether the user may make this other file the entry script. A state cannot say that its entry script is locked. */
  canStartAt(name: string): boolean {
    const file = this.others.get(name);
    return file !== undefined && !file.isBinary && !file.isLocked && !this.entry.isLocked;
  }

  /** This project's version of a file of an earlier one, under the name that it has now. */
  find({ name, file: { id } }: NamedFile): NamedFile | undefined {
    if (this.entry.id === id) return { name: this.entryName, file: this.entry };
    const file = this.file(name);
    if (file?.id === id) return { name, file };
    return this.all.find((each) => each.file.id === id) ?? (file && { name, file });
  }

  /** This project's version of the file that had `name` in `earlier`. */
  follow(earlier: Project, name = earlier.entryName): NamedFile | undefined {
    const file = earlier.file(name) ?? this.file(name);
    return file && this.find({ name, file });
  }

  /** Whether both give the same run. It takes no longer for many files than for one. */
  isSameAs(other: Project | undefined): boolean {
    return (
      this.others === other?.others && this.settings === other.settings && this.code === other.code
    );
  }

  withText(name: string | undefined, text: string): Project {
    const file = this.file(name);
    return this.withFile(name, file?.withText(text) ?? new ProjectFile(text));
  }

  withFile(name: string | undefined, file: ProjectFile): Project {
    const { entry, others, settings } = this;
    if (name === undefined || name === this.entryName) return new Project(file, others, settings);
    return new Project(entry, new Map(others).set(name, file), settings);
  }

  /** `name` must not be the entry script's. */
  without(name: string): Project {
    const others = new Map(this.others);
    others.delete(name);
    return new Project(this.entry, others, this.settings);
  }

  /** No file may have the name `to` yet. */
  renamed(from: string, to: string): Project {
    if (from === this.entryName) return this.withSettings({ name: to });
    const others = Array.from(
      this.others,
      ([name, file]) => [name === from ? to : name, file] as const,
    );
    return new Project(this.entry, new Map(others), this.settings);
  }

  /** Makes one of the other files the entry script, and the entry script one of the others. */
  startingAt(name: string): Project {
    const file = this.others.get(name);
    if (!file) return this;
    const others = new Map([[this.entryName, this.entry], ...this.without(name).others]);
    return new Project(file, others, { ...this.settings, name });
  }

  /** Null takes a setting away, and so does an empty value of any but `stdin`. */
  withSettings(changes: { [Name in keyof Settings]?: Settings[Name] | null }): Project {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const all = Object.entries({ ...this.settings, ...Object.fromEntries(given) });
    const settings = Object.fromEntries(all.filter(([name, value]) => hasValue(name, value)));
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return this;
    return new Project(this.entry, this.others, settings);
  }
}

function hasValue(name: string, value: unknown): boolean {
  if (typeof value === "string") return value !== "" || name === "stdin";
  return Object.keys(value ?? {}).length > 0;
}
