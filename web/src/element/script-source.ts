import { decodeScript } from "../files/read.js";

/** Far above the engine's own limit on a script; this one keeps the editor alive. */
const MAX_FILE_BYTES = 16 * 1024 * 1024;

export async function fetchScript(url: string): Promise<string> {
  const response = await fetch(url).catch(() => {
    throw new Error("the server could not be reached, or does not let this page read it");
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return readScript(await response.blob());
}

/** Throws an error whose message is a clause: "it is a binary file". */
export async function readScript(file: Blob): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw new Error("it is larger than 16 MiB");
  return decodeScript(new Uint8Array(await file.arrayBuffer()));
}
