let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the engine once, however many interpreters and workers use it. A failure is not kept. */
export function compileEngine(): Promise<WebAssembly.Module> {
  // Bundlers recognise exactly this form, and copy the file.
  const url = new URL("./tclscope_bg.wasm", import.meta.url);
  compiled ??= compile(url).catch((cause: unknown) => {
    compiled = undefined;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The Tcl engine could not be loaded from ${url}: ${reason}`, { cause });
  });
  return compiled;
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  // An import of "node:fs" would break bundlers that target browsers.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fs && url.protocol === "file:") return WebAssembly.compile(await fs.promises.readFile(url));

  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
