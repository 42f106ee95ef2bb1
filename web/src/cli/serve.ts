/** `tclscope [FILE]`: serves the playground on loopback. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { CommandError, errorCode, reason, UsageError } from "./errors.js";
import { FollowedProject } from "./followed-project.js";
import { parseCommandLine, SCRIPT_OPTIONS, scriptOptions } from "./options.js";
import { createSiteServer } from "./site-server.js";

/** Drafts are stored by origin, so they come back only while the port stays the same. */
const USUAL_PORT = 8690;

const PORTS = "a number from 0 to 65535";

export async function serve(args: string[]): Promise<number> {
  const { path, options, port, open } = parseServeArguments(args);
  const project = path === undefined ? undefined : await FollowedProject.open(path, options);
  const server = createSiteServer(new URL("./site/", import.meta.url), project);
  await listen(server, port);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`tclscope is at ${url}`);
  console.log(path ? `Following ${path}. Press Ctrl-C to stop.` : "Press Ctrl-C to stop.");
  if (open) openInBrowser(url);
  return 0;
}

function parseServeArguments(args: string[]) {
  const line = parseCommandLine(args, { ...SCRIPT_OPTIONS, port: PORTS, "no-open": null });
  const [path, ...others] = line.operands;
  if (others.length > 0) throw new UsageError("only one file can be followed");
  const options = scriptOptions(line);
  const needless = Object.keys(SCRIPT_OPTIONS).find((name) => line.options.has(name));
  if (needless && path === undefined) throw new UsageError(`--${needless} needs a file to follow`);
  const port = line.options.get("port")?.at(-1);
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new UsageError(`--port takes ${PORTS}`);
  }
  return {
    path,
    options,
    port: port === undefined ? undefined : Number(port),
    open: !line.options.has("no-open"),
  };
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, "127.0.0.1"), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const why = errorCode(error) === "EADDRINUSE" ? "it is in use" : reason(error);
    throw new CommandError(`couldn't listen on port ${port}: ${why}`);
  }
}

function openInBrowser(url: string): void {
  const openers: Record<string, string> = { darwin: "open", win32: "explorer" };
  spawn(openers[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    // With no desktop there is nothing to open, and the URL has been printed.
    .on("error", () => {})
    .unref();
}
