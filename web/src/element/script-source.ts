import { decodeScript, refuseHugeScript } from "../files/read.js";

export async function fetchScript(url: string): Promise<string> {
  const response = await fetch(url).catch(() => {
    throw new Error("the server could not be reached, or does not let this page read it");
  });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return readScript(await response.blob());
}

/** Throws an error whose message is a clause: "it is a binary file". */
export async function readScript(file: Blob): Promise<string> {
  refuseHugeScript(file.size);
  return decodeScript(new Uint8Array(await file.arrayBuffer()));
}
