import { packageFile } from "./package-file.js";
import { isOwnEngine, mixedReleases, refreshCache } from "./release.js";
import { unpack } from "./unpack.js";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the engine once, however many interpreters and workers use it. A failure is not kept. */
export function compileEngine(): Promise<WebAssembly.Module> {
  // Bundlers recognise exactly this form, and copy the file.
  const url = packageFile(new URL("./tclscope.wasm", import.meta.url));
  compiled ??= compileOwn(url).catch((cause: unknown) => {
    compiled = undefined;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The Tcl engine could not be loaded from ${url}: ${reason}`, { cause });
  });
  return compiled;
}

/** An engine of another release may have come from the browser's cache, so it gets a second try. */
async function compileOwn(url: URL): Promise<WebAssembly.Module> {
  const first = await compile(url);
  if (isOwnEngine(first)) return first;
  await refreshCache(url);
  const second = await compile(url);
  if (isOwnEngine(second)) return second;
  throw mixedReleases("tclscope.wasm");
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpack(await read(url)));
}

async function read(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  // An import of "node:fs" would break bundlers that target browsers.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs && url.protocol === "file:") {
    // The unpacked copy starts sooner. A bundler leaves it behind, as it is not named to one.
    const unpacked = new URL("tclscope_bg.wasm", url);
    return fs.readFileSync(fs.existsSync(unpacked) ? unpacked : url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
