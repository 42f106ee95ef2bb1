import { type FileSource, GivenFile, GivenFiles, type Listed } from "../files/given.js";
import { isWithin, splitPath } from "../files/names.js";
import { type HostedTcllib, TCLLIB_FOLDER } from "./hosted-tcllib.js";

/**
 * The folder that goes on `auto_path`. A misspelt command looks into it for a `tclIndex`, which
 * fetches nothing. Only a search for a package goes on into Tcllib's folder.
 */
export const [HOSTED_LIBRARIES] = splitPath(TCLLIB_FOLDER);

const TOP_INDEX = `${TCLLIB_FOLDER}/pkgIndex.tcl`;
const ADD_MODULES = new GivenFile("if {$dir ni $::auto_path} {lappend ::auto_path $dir}\n");

/** One run's view of the hosted Tcllib, beside whatever else it may read. */
export class WithTcllib implements FileSource {
  readonly #around: FileSource;
  #topIndex: GivenFile | undefined;

  constructor(
    private readonly tcllib: HostedTcllib,
    others: FileSource | undefined,
  ) {
    // The file stands for its folders here. It is never read from there.
    this.#around = new GivenFiles([[TOP_INDEX, ADD_MODULES]], "/", others);
  }

  list(path: string): Listed[] {
    if (!isWithin(TCLLIB_FOLDER, path)) return this.#around.list(path);
    if (path !== TCLLIB_FOLDER) return this.tcllib.list(path);
    const size = this.#open().bytes.length;
    return [{ name: "pkgIndex.tcl", size }, ...this.tcllib.list(path)];
  }

  read(path: string): Uint8Array {
    return this.#file(path)?.bytes ?? this.#around.read(path);
  }

  readScript(path: string): string {
    return this.#file(path)?.script ?? this.#around.readScript(path);
  }

  #file(path: string): GivenFile | undefined {
    if (!isWithin(TCLLIB_FOLDER, path)) return undefined;
    return path === TOP_INDEX ? this.#open() : this.tcllib.file(path);
  }

  /** Gives the index of Tcllib's own folder. A run tries only once to fetch what it stands for. */
  #open(): GivenFile {
    if (this.#topIndex) return this.#topIndex;
    try {
      this.tcllib.open();
      this.#topIndex = ADD_MODULES;
    } catch (error) {
      this.#topIndex = new GivenFile(indexThatFails((error as Error).message));
    }
    return this.#topIndex;
  }
}

/**
 * An error in an index is only logged, and the search would end in "can't find package". So this
 * index offers the wanted package, with a script that says what went wrong. It offers the lowest
 * version that will do, so that any real one is preferred. `name` and `args` are the search's.
 */
function indexThatFails(reason: string): string {
  const quoted = reason.replace(/[\\"$[\]{}]/g, "\\$&");
  return `if {![info exists name] || [package versions $name] ne ""} return
package ifneeded $name [lindex [split [lindex [concat $args 0] 0] -] 0] [list apply {{name why} {
    package forget $name
    return -code error -errorcode {TCL PACKAGE UNFOUND} "couldn't look for package $name: $why"
}} $name "${quoted}"]
`;
}
