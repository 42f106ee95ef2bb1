/** `tclscope [FILE]`: serves the playground on loopback. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { parseArgs } from "node:util";
import { parseDialect } from "./dialect.js";
import { CommandError, errorCode, reason, UsageError } from "./errors.js";
import { FollowedFile } from "./followed-file.js";
import { createSiteServer } from "./site-server.js";

/** Drafts are stored by origin, so they come back only while the port stays the same. */
const USUAL_PORT = 8690;

export async function serve(args: string[]): Promise<number> {
  const { path, dialect, port, open } = parseServeArguments(args);
  const file = path === undefined ? undefined : await FollowedFile.open(path, dialect);
  const server = createSiteServer(new URL("./site/", import.meta.url), file);
  await listen(server, port);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`tclscope is at ${url}`);
  console.log(path ? `Following ${path}. Press Ctrl-C to stop.` : "Press Ctrl-C to stop.");
  if (open) openInBrowser(url);
  return 0;
}

function parseServeArguments(args: string[]) {
  const options = {
    tcl: { type: "string" },
    port: { type: "string" },
    "no-open": { type: "boolean" },
  } as const;
  const { values, positionals } = parseArgs({ args, options, strict: false });
  const unknown = Object.keys(values).find((name) => !Object.hasOwn(options, name));
  if (unknown) throw new UsageError(`unknown option ${unknown.length > 1 ? "--" : "-"}${unknown}`);
  if (positionals.length > 1) throw new UsageError("only one file can be followed");
  const { tcl, port } = values;
  const dialect = parseDialect(tcl ?? "8.6");
  if (tcl !== undefined && positionals.length === 0) throw new UsageError("--tcl needs a file");
  if (port !== undefined && !(/^\d+$/.test(String(port)) && Number(port) <= 65535)) {
    throw new UsageError("--port takes a number from 0 to 65535");
  }
  return {
    path: positionals[0],
    dialect,
    port: port === undefined ? undefined : Number(port),
    open: !values["no-open"],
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
