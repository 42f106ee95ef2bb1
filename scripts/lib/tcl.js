// The real interpreters that the tests compare the engine with.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  cache,
  findProgram,
  installSystemPackage,
  output,
  root,
  SetupError,
  say,
  updateAptLists,
} from "./system.js";

/** Installs what is missing, and returns the environment variables that name the references. */
export function ensureReferences() {
  const TCLSH86 = ensureTcl86();
  return { TCLSH86, TCLSH90: ensureTcl90(), TCLLIB: ensureTcllib() };
}

const homebrew = (path) => ["/opt/homebrew", "/usr/local"].map((prefix) => `${prefix}/opt/${path}`);

export function ensureTcl86() {
  if (!findTcl86()) {
    installSystemPackage(
      "Tcl 8.6",
      {
        "apt-get": "tcl8.6",
        dnf: "tcl8",
        pacman: "tcl",
        brew: "tcl-tk@8",
      },
      "TCLSH86",
    );
  }
  return findTcl86() ?? missing("Tcl 8.6", "TCLSH86");
}

function findTcl86() {
  const names = ["tclsh8.6", "tclsh86", "tclsh86t", ...homebrew("tcl-tk@8/bin/tclsh8.6"), "tclsh"];
  return findTclsh("8.6", [process.env.TCLSH86, ...names]);
}

function ensureTcl90() {
  const names = ["tclsh9.0", "tclsh90", ...homebrew("tcl-tk/bin/tclsh9.0"), "tclsh"];
  const find = () => findTclsh("9.0", [process.env.TCLSH90, ...names]);
  return find() ?? unpackedTcl90() ?? install();

  function install() {
    installSystemPackage("Tcl 9.0", { "apt-get": "tcl9.0", dnf: "tcl", brew: "tcl-tk" }, "TCLSH90");
    return find() ?? missing("Tcl 9.0", "TCLSH90");
  }
}

/** Debian 12 has no Tcl 9, so this script unpacks Debian 13's into the user's cache. */
function unpackedTcl90() {
  if (!existsSync("/etc/debian_version")) return undefined;
  const script = join(root, "scripts", "tools", "tclsh9");
  if (!existsSync(join(dirname(cache), "tclsh9", "ready"))) {
    say("Unpacking Tcl 9.0 into the user's cache (once)");
    updateAptLists();
  }
  return findTclsh("9.0", [script]);
}

export function ensureTcllib() {
  if (!findTcllib()) {
    installSystemPackage("Tcllib", { "apt-get": "tcllib", dnf: "tcllib" }, "TCLLIB");
  }
  return findTcllib() ?? missing("Tcllib", "TCLLIB");
}

/** The folder of Tcllib's modules: `TCLLIB`, or else where a tclsh finds them. */
export function findTcllib() {
  const named = process.env.TCLLIB;
  if (named && existsSync(join(named, "cmdline", "pkgIndex.tcl"))) return named;
  if (named) throw new SetupError(`TCLLIB is ${named}, which does not hold Tcllib's modules.`);
  const tclsh = findTcl86() ?? findProgram("tclsh");
  const input = "puts [lindex [package ifneeded cmdline [package require cmdline]] end]";
  const file = tclsh && output(tclsh, [], { input });
  return file ? dirname(dirname(file)) : undefined;
}

function findTclsh(version, names) {
  return names
    .map((name) => findProgram(name))
    .find((path) => path && output(path, [], { input: "puts [info tclversion]" }) === version);
}

function missing(what, variable) {
  throw new SetupError(`${what} was not found. Set ${variable} to its path.`);
}
