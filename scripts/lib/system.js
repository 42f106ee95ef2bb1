// Running programs and installing system packages, the same way on Linux, macOS and Windows.
import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const windows = process.platform === "win32";

/** Outside the checkout, so that a fresh clone and a git-URL install reuse what is there. */
export const cache = join(userCache(), "tclscope");

/** A failure that the person can mend: shown as its message alone, with no stack. */
export class SetupError extends Error {}

/** Runs a script's main function, and ends with status 1 and a plain message on a SetupError. */
export async function main(task) {
  try {
    await task();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

/** Progress goes to stderr, because `npm pack --json` reads the stdout of the build. */
export function say(text) {
  console.error(`==> ${text}`);
}

export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (status !== 0) {
    throw new SetupError(`Failed: ${[command, ...args].join(" ")}${error ? `\n${error}` : ""}`);
  }
}

/** Runs every `[name, check]`, so that one failure does not hide the next, and names the failed. */
export function runChecks(checks) {
  const failed = [];
  for (const [name, check] of checks) {
    say(`Running ${name}`);
    try {
      check();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      console.error(error.message);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new SetupError(`Failed: ${failed.join(", ")}`);
}

/** What a command prints, or undefined if it is missing or fails. */
export function output(command, args, options = {}) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8", ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs the command of an installed npm package, without a shell, which Windows would need. */
export function runTool(packageName, command, args, options) {
  const manifest = join(root, "node_modules", packageName, "package.json");
  const { bin } = JSON.parse(readFileSync(manifest, "utf8"));
  const script = join(dirname(manifest), typeof bin === "string" ? bin : bin[command]);
  run(process.execPath, [script, ...args], options);
}

export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) run(process.execPath, [script, ...args], options);
  else run("npm", args, { shell: windows, ...options });
}

/** The path of the first candidate that exists: a full path, or a name to look for on PATH. */
export function findProgram(...candidates) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return candidates
    .filter(Boolean)
    .flatMap((name) =>
      /[\\/]/.test(name) ? name : folders.map((folder) => join(folder, executable(name))),
    )
    .find(canExecute);
}

export function executable(name) {
  return windows ? `${name}.exe` : name;
}

export function prependPath(folder) {
  process.env.PATH = folder + delimiter + process.env.PATH;
}

/**
 * Installs system packages where that needs no password, and otherwise stops with the command to
 * run. `packages` has the arguments for each package manager: `{ "apt-get": "tcl8.6", brew: … }`.
 * `setting` is the environment variable that can name a copy installed some other way.
 */
export function installSystemPackage(what, packages, setting) {
  const manager = Object.keys(packages).find((name) => findProgram(name));
  const how = setting ? `Install it, or set ${setting} to its path,` : "Install it,";
  const missing = `${what} is missing. ${how} then run this again.`;
  if (!manager) throw new SetupError(missing);
  const verb = { pacman: ["-S", "--noconfirm"], brew: ["install"], winget: ["install", "-e"] };
  const command = [
    manager,
    ...(verb[manager] ?? ["install", "-y"]),
    ...packages[manager].split(" "),
  ];
  const prefix = unattendedPrefix(manager);
  if (!prefix) {
    const sudo = windows ? "" : "sudo ";
    throw new SetupError(
      `${what} is missing. Run this, then try again:\n\n  ${sudo}${command.join(" ")}`,
    );
  }
  say(`Installing ${what}: ${command.join(" ")}`);
  if (manager === "apt-get") updateAptLists();
  try {
    runUnattended([...prefix, ...command]);
  } catch (error) {
    throw new SetupError(`${error.message}\n${missing}`);
  }
}

let aptListsAreFresh = false;

export function updateAptLists() {
  const prefix = unattendedPrefix("apt-get");
  if (aptListsAreFresh || !prefix) return;
  runUnattended([...prefix, "apt-get", "update", "-qq"]);
  aptListsAreFresh = true;
}

function runUnattended([command, ...args]) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run(command, args, { env, stdio: ["ignore", 2, 2] });
}

/** What goes before a package manager's command so that it asks nothing; undefined if it would. */
function unattendedPrefix(manager) {
  if (manager === "winget") return undefined;
  if (manager === "brew" || process.getuid?.() === 0) return [];
  return output("sudo", ["-n", "true"]) === undefined ? undefined : ["sudo", "-n"];
}

function canExecute(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function userCache() {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (windows) return process.env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}
