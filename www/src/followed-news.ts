/** What the `tclscope` command says of the script that it follows, and how that bears on the page. */
import type { ScopeState } from "tclscope/element";
import { momentOf } from "./moment.js";

type Files = NonNullable<ScopeState["files"]>;
type Content = Files[string];

/** One message of the stream, which `web/src/cli/followed-project.ts` writes and explains. */
interface Message {
  name: string;
  isFile: boolean;
  dialect: ScopeState["dialect"];
  carryOn: boolean;
  code: string;
  problem?: string;
  settings: Pick<ScopeState, "name" | "directory" | "env" | "setup">;
  disk: string;
  files: { name: string; serial: number; content?: Content }[];
}

export interface News extends Pick<Message, "name" | "isFile" | "problem" | "disk"> {
  /** The script as it is on the disk, with the files that it has read so far. */
  source: ScopeState;
  /** By a file's name, a number that changes whenever the command reads that file. */
  serials: Map<string, number>;
}

export function parseNews(data: string, previous: News | undefined): News {
  const { code, dialect, carryOn, settings, files, ...about }: Message = JSON.parse(data);
  const known = filesOf(previous?.source);
  const contents = files.map(({ name, content }) => [name, content ?? known.get(name)]);
  const { name, directory, env = {}, setup } = settings;
  const source = momentOf(code, {
    ...{ dialect, carryOn, name, directory },
    ...(Object.keys(env).length > 0 && { env }),
    ...(setup && { setup }),
    ...(files.length > 0 && { files: Object.fromEntries(contents) }),
  });
  return { ...about, source, serials: new Map(files.map(({ name, serial }) => [name, serial])) };
}

/** The fields that only a save, or starting the command again, can change. */
const FIELDS = ["code", "name", "directory", "env", "setup"] as const;

/** What differs from an earlier state. A file that only the later one has does not count. */
export function differences(earlier: ScopeState, later: ScopeState) {
  const files = filesOf(later);
  return {
    fields: FIELDS.filter((field) => !isSame(earlier[field], later[field])),
    files: [...filesOf(earlier)]
      .filter(([name, content]) => !isSame(content, files.get(name)))
      .map(([name]) => name),
  };
}

/** Whether all that `shown` holds is as it is on the disk. */
export function isUnchanged(shown: ScopeState, source: ScopeState): boolean {
  const { fields, files } = differences(shown, source);
  return fields.length + files.length === 0;
}

/** The change that brings a save into `shown`, or undefined if it would replace what was typed. */
export function mergeSave(shown: ScopeState, before: ScopeState, after: ScopeState) {
  const { fields, files: saved } = differences(before, after);
  const [files, oldFiles, newFiles] = [filesOf(shown), filesOf(before), filesOf(after)];
  const isTyped = (mine: unknown, old: unknown, next: unknown) =>
    !isSame(mine, old) && !isSame(mine, next);
  const clashes =
    shown.name !== after.name ||
    shown.directory !== after.directory ||
    fields.some((field) => isTyped(shown[field], before[field], after[field])) ||
    saved.some(
      (name) => files.has(name) && isTyped(files.get(name), oldFiles.get(name), newFiles.get(name)),
    );
  if (clashes) return undefined;
  for (const name of saved) {
    const content = newFiles.get(name);
    if (content === undefined) files.delete(name);
    else files.set(name, content);
  }
  const changes = Object.fromEntries(fields.map((field) => [field, after[field] ?? null]));
  return { code: shown.code, ...changes, files: Object.fromEntries(files) };
}

/**
 * The files of `shown` and those that have been read since `previous`, or undefined if it lacks none.
 * A file that the person has taken out comes back only when a run reads it again.
 */
export function withReadFiles(shown: ScopeState, previous: News, news: News): Files | undefined {
  const files = filesOf(shown);
  const isFresh = (name: string) => news.serials.get(name) !== previous.serials.get(name);
  const added = [...filesOf(news.source)].filter(
    ([name]) => isFresh(name) && !files.has(name) && name !== shown.name,
  );
  return added.length > 0 ? Object.fromEntries([...files, ...added]) : undefined;
}

/** A map, because a file may be called `constructor`. */
function filesOf(state: ScopeState | undefined): Map<string, Content> {
  return new Map(Object.entries(state?.files ?? {}));
}

function isSame(a: unknown, b: unknown): boolean {
  return (
    (a ?? null) === (b ?? null) ||
    (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b))
  );
}
