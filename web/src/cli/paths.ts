/** A script sees Unix paths. On Windows, `C:\a` is `/C:/a` and `\\host\share` is `/UNC/host/share`. */
import { realpathSync } from "node:fs";

const ON_WINDOWS = process.platform === "win32";

/** A path of this system, absolute or not, as a script spells it. */
export function scriptPath(native: string, onWindows = ON_WINDOWS): string {
  if (!onWindows) return native;
  const path = native.replaceAll("\\", "/").replace(/^\/\/(?=[^/])/, "/UNC/");
  return path
    .replace(/^[a-z]:(?=\/)/i, (drive) => `/${drive.toUpperCase()}`)
    .replace(/(.)\/$/, "$1");
}

/** The reverse of `scriptPath`, for an absolute path. */
export function nativePath(path: string, onWindows = ON_WINDOWS): string {
  if (!onWindows) return path;
  const native = path.replace(/^\/UNC\//, "//").replace(/^\/([A-Z]:)\/?/, "$1/");
  return native.replaceAll("/", "\\");
}

/** Where an absolute path leads once its links are followed, or undefined if it leads nowhere. */
export function realPath(path: string): string | undefined {
  try {
    // Only the native form takes `link/..` as the system does, and corrects the case of letters.
    return scriptPath(realpathSync.native(nativePath(path)));
  } catch {
    return undefined;
  }
}

export function childPath(folder: string, name: string): string {
  return folder === "/" ? `/${name}` : `${folder}/${name}`;
}

/** The names that lead from `folder` down to `path`, or undefined if it is not under that folder. */
export function namesBelow(folder: string, path: string): string[] | undefined {
  if (path === folder) return [];
  const prefix = childPath(folder, "");
  return path.startsWith(prefix) ? path.slice(prefix.length).split("/") : undefined;
}
