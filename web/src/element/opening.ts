/** Works out the state that opening or dropping files leads to. */
import { checkState, type ScopeState, type StateChanges } from "../explorer/state.js";
import { addFiles, showsFiles } from "../opening/add.js";
import { openProject } from "../opening/open.js";
import { droppedFiles, type Picked, pickedFile, readZipFile } from "../opening/picked.js";
import { beginsLikeZip, listZip } from "../opening/unzip.js";
import { readScript } from "./script-source.js";

/** Files that were chosen, or the transfer of a drop, which can hold folders. */
export type FilesToOpen = Iterable<File> | DataTransfer;

export interface Opening {
  /** One plain script, a whole project, or more files for the project on show. */
  kind: "script" | "project" | "addition";
  state: ScopeState;
  /** The names of the files that an addition brings, and of those that it overwrites. */
  added: string[];
  replaced: string[];
}

/** `missing` is the file that the run ended for lack of. Rejects with a sentence for the person. */
export async function readOpening(
  source: FilesToOpen,
  shown: () => ScopeState,
  missing: string | undefined,
): Promise<Opening> {
  const isDrop = !(Symbol.iterator in source);
  const chosen = [...(isDrop ? source.files : source)];
  try {
    const picked = isDrop ? await droppedFiles(source) : chosen.map((file) => pickedFile(file));
    const only = picked.length === 1 && !picked[0]?.path.includes("/") ? chosen[0] : undefined;
    const hasZipName = only !== undefined && /\.zip$/i.test(only.name);

    if (!hasZipName || missing?.endsWith(only.name)) {
      const addition = await addFiles(shown(), picked, { missing, isDrop });
      if (addition) {
        const { project, ...names } = addition;
        return { kind: "addition", state: { ...shown(), ...project, step: null }, ...names };
      }
    }

    const { dialect, carryOn = false } = shown();
    const fresh = { dialect, carryOn, step: null, branch: [] };
    const unchanged = { added: [], replaced: [] };
    if (only && !hasZipName && !(await isZip(only))) {
      return { kind: "script", state: { ...fresh, code: await readScript(only) }, ...unchanged };
    }
    const files: Picked[] = only ? listZip(await readZipFile(pickedFile(only))) : picked;
    const state = { ...fresh, ...(await openProject(files, only?.name)) };
    checkState(state);
    return { kind: "project", state, ...unchanged };
  } catch (error) {
    const reason = (error as Error).message.replace(/\.$/, "");
    throw new Error(`Cannot open ${titleOf(chosen)}: ${reason}.`);
  }
}

async function isZip(file: File): Promise<boolean> {
  return beginsLikeZip(new Uint8Array(await file.slice(0, 4).arrayBuffer()));
}

function titleOf(files: File[]): string {
  const tops = new Set(files.map((file) => file.webkitRelativePath?.split("/")[0] || file.name));
  return tops.size === 1 ? [...tops].join("") : "these files";
}

/**
 * One plain script replaces only the text of a script that is shown without tabs, so that what the
 * page has hidden around it stays, and Undo brings the text back.
 */
export function changesFor({ kind, state }: Opening, shown: ScopeState): StateChanges {
  const isEdit = kind === "script" && !showsFiles(shown);
  return isEdit ? { code: state.code, step: null, branch: [], typed: null } : state;
}
