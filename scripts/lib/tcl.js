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
  return { TCLSH86, TCLSH90: ensureTcl90(), TCLLIB: ensureTcllib(TCLSH86) };
}

const homebrew = (path) => ["/opt/homebrew", "/usr/local"].map((prefix) => `${prefix}/opt/${path}`);

function ensureTcl86() {
  const names = ["tclsh8.6", "tclsh86", "tclsh86t", ...homebrew("tcl-tk@8/bin/tclsh8.6"), "tclsh"];
  const find = () => findTclsh("8.6", [process.env.TCLSH86, ...names]);
  if (!find()) {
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
  return find() ?? missing("Tcl 8.6", "TCLSH86");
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

function ensureTcllib(tclsh) {
  const whereIsCmdline = "puts [lindex [package ifneeded cmdline [package require cmdline]] end]";
  const find = () => {
    const file = output(tclsh, [], { input: whereIsCmdline });
    return process.env.TCLLIB ?? (file ? dirname(dirname(file)) : undefined);
  };
  if (!find()) installSystemPackage("Tcllib", { "apt-get": "tcllib", dnf: "tcllib" }, "TCLLIB");
  return find() ?? missing("Tcllib", "TCLLIB");
}

function findTclsh(version, names) {
  return names
    .map((name) => findProgram(name))
    .find((path) => path && output(path, [], { input: "puts [info tclversion]" }) === version);
}

function missing(what, variable) {
  throw new SetupError(`${what} was not found. Set ${variable} to its path.`);
}
