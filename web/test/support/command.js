import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const cli = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

/** Starts `tclscope ARGS` on a free port unless they name one, and waits for its URL. */
export async function startPlayground(args = [], command = cli, options = {}) {
  const child = spawn(process.execPath, [command, "--port", "0", "--no-open", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
    ...options,
  });
  const exited = once(child, "exit");
  const stop = () => child.kill() && exited;
  for await (const line of createInterface(child.stdout)) {
    return { url: line.match(/http:\S+/)[0], stop, stderr: child.stderr };
  }
  throw new Error("tclscope ended without printing its URL");
}

/** An empty folder outside the checkout, and a function that removes it. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "tclscope-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
