import { packageFile } from "./package-file.js";
import { isOwnEngine, mixedReleases, refreshCache } from "./release.js";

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
  // An import of "node:fs" would break bundlers that target browsers.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs && url.protocol === "file:") return compileBytes(fs.readFileSync(url));
  const response = await download(url);
  try {
    // A browser keeps a module in its code cache only if it is compiled from the response itself.
    return await WebAssembly.compileStreaming(response);
  } catch {
    // Either the host sent the wrong content type, or the bytes will show what is wrong with them.
    const unread = response.bodyUsed ? await download(url) : response;
    return compileBytes(new Uint8Array(await unread.arrayBuffer()));
  }
}

async function download(url: URL): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

async function compileBytes(bytes: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (magic !== "\0asm") throw new Error("the server sent something that is not wasm");
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    // A sound module fails too if the page's policy forbids wasm, and the browser's error says so.
    if (WebAssembly.validate(bytes)) throw cause;
    throw new Error("the file is damaged or cut short", { cause });
  }
}
