// Runs test files in a scratch copy of their folder, so that they touch nothing of the user's.
import { spawnSync } from "node:child_process";
import { chownSync, cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { root, run, SetupError } from "../system.js";

const DRIVER = fileURLToPath(new URL("driver.tcl", import.meta.url));
const MINUTES_PER_FILE = 20;

/** Some tests expect to be refused a write outside their folder, so tclsh never runs as root. */
const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export class Scratch {
  constructor(folder) {
    this.path = realpathSync(mkdtempSync(join(tmpdir(), "tclscope-score-")));
    try {
      cpSync(folder, join(this.path, "tests"), { recursive: true, dereference: true });
      cpSync(DRIVER, join(this.path, "driver.tcl"));
      if (NOBODY) run("chmod", ["-R", "a+rX", this.path]);
    } catch (error) {
      this.remove();
      throw new SetupError(`${folder} could not be copied: ${error.message}`);
    }
  }

  inTclsh(tclsh, file) {
    return this.run([tclsh], file, NOBODY);
  }

  inTclscope(file) {
    const cli = join(root, "dist", "cli.js");
    return this.run([process.execPath, cli, "run", "--env", "HOME", "--env", "TMPDIR"], file);
  }

  /** Runs the driver on `file`. Returns what it printed, and why it ended if it ended badly. */
  run([command, ...args], file, user) {
    const [HOME, TMPDIR] = ["home", "tmp", "work"].map((name) => this.#emptyFolder(name));
    const driver = join(this.path, "driver.tcl");
    const { stdout, stderr, signal, error } = spawnSync(
      command,
      [...args, driver, `tests/${file}.test`],
      {
        ...user,
        cwd: this.path,
        env: { ...process.env, HOME, TMPDIR, LC_ALL: "C.UTF-8" },
        stdio: ["ignore", "pipe", "pipe"],
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        timeout: MINUTES_PER_FILE * 60_000,
        killSignal: "SIGKILL",
      },
    );
    if (signal === "SIGINT") throw new SetupError("Interrupted.");
    if (error && !signal) throw new SetupError(`${command} could not be run: ${error.message}`);
    const timedOut = error?.code === "ETIMEDOUT" && `no end after ${MINUTES_PER_FILE} minutes`;
    return { output: stdout, complaint: timedOut || signal || stderr.trim() };
  }

  remove() {
    rmSync(this.path, { recursive: true, force: true });
  }

  #emptyFolder(name) {
    const path = join(this.path, name);
    rmSync(path, { recursive: true, force: true });
    mkdirSync(path);
    if (NOBODY) chownSync(path, NOBODY.uid, NOBODY.gid);
    return path;
  }
}
