import { spawnSync } from "node:child_process";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { cli, scratchFolder } from "./command.js";

/** A scratch folder that holds these files. `{ link: target }` makes a symbolic link. */
export function scratchTree(files) {
  const folder = scratchFolder();
  const path = realpathSync(folder.path);
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      const file = join(path, name);
      mkdirSync(dirname(file), { recursive: true });
      if (typeof content.link === "string") symlinkSync(content.link, file);
      else writeFileSync(file, content);
    }
  };
  write(files);

  /** Runs the command in a folder of the tree. */
  const tclscope = (where, args, options) => {
    const all = { cwd: join(path, where), encoding: "utf8", ...options };
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], all);
    return { status, stdout, stderr };
  };
  return { path, write, tclscope, remove: folder.remove, state: () => stateOf(path) };
}

/** Every name under a folder, with its content, mode and time. */
function stateOf(path) {
  const status = lstatSync(path);
  const about = { mode: status.mode, modified: status.mtimeMs };
  if (status.isSymbolicLink()) return { ...about, link: readlinkSync(path) };
  if (status.isFile()) return { ...about, content: readFileSync(path, "latin1") };
  const names = status.isDirectory() ? readdirSync(path) : [];
  return { ...about, inside: names.map((name) => [name, stateOf(join(path, name))]) };
}

/** A project, with a secret behind each kind of name that its scripts must not reach. */
export const GUARDED_PROJECT = {
  "outside.tcl": "error SECRET",
  "project-two/beside.tcl": "error SECRET",
  "project/.env": "error SECRET",
  "project/.git/config": "error SECRET",
  "project/lib/util.tcl": "set util 1",
  "project/lib/.hidden.tcl": "error SECRET",
  "project/out.tcl": { link: "../outside.tcl" },
  "project/up": { link: ".." },
  "project/dotted.tcl": { link: ".env" },
  "project/git": { link: ".git" },
  "project/.shortcut": { link: "lib" },
  "project/loop": { link: "loop" },
  "project/alias": { link: "lib" },
};

/** Names, from `project`, that all lead to a file on the disk. */
export const forbiddenNames = (top) => [
  ...["../outside.tcl", "lib/../../outside.tcl", "alias/../../outside.tcl"],
  ...[`${top}/outside.tcl`, `${top}/project/../outside.tcl`, `${top}/project-two/beside.tcl`],
  ...["out.tcl", "up/outside.tcl", "up/project/lib/util.tcl", "dotted.tcl", "git/config"],
  ...[".env", "./.env", "lib/../.env", `${top}/project//.env`, ".git/config", "lib/.hidden.tcl"],
  ...["alias/.hidden.tcl", ".shortcut/util.tcl"],
];
