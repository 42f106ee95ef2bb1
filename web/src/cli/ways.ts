import type { Listed } from "../files/given.js";
import { foldersAbove, splitPath } from "../files/names.js";
import { childPath, realPath } from "./paths.js";

/**
 * The folders and links on the way to some folders, and nothing beside them. A folder that the user
 * named through a link can then be reached by that name too.
 */
export class Ways {
  readonly #steps = new Map<string, Map<string, Listed>>();

  /** The paths are absolute, and may hold links and `..`. */
  constructor(folders: string[]) {
    for (const folder of folders) this.#walk(folder);
  }

  from(folder: string): Listed[] {
    return [...(this.#steps.get(folder)?.values() ?? [])];
  }

  #walk(path: string): void {
    let at = "/";
    for (const name of path.split("/").filter((it) => it !== "" && it !== ".")) {
      if (name === "..") {
        [at] = splitPath(at);
        continue;
      }
      const spelt = childPath(at, name);
      at = realPath(spelt) ?? spelt;
      if (at !== spelt) this.#add(spelt, at);
      // The engine has a `/tmp` of its own, which takes the place of the link that macOS has there.
      if (at !== spelt && spelt === "/tmp") this.#addInTmp(path);
      for (const folder of [at, ...foldersAbove(at)].slice(0, -1)) this.#add(folder);
    }
  }

  #addInTmp(path: string): void {
    const spelt = path.split("/", 3).join("/");
    if (spelt.startsWith("/tmp/")) this.#add(spelt, realPath(spelt));
  }

  #add(path: string, link?: string): void {
    const [folder, name] = splitPath(path);
    const steps = this.#steps.get(folder) ?? new Map<string, Listed>();
    this.#steps.set(folder, steps.set(name, { name, link }));
  }
}
