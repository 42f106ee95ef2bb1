import { decodeScript } from "../files/read.js";

/** Far above the engine's own limit on a script; this one keeps the editor alive. */
const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** The text of the element's `<script type="text/tcl">` child, if it has one. */
export function childScript(element: Element): string | undefined {
  const script = element.querySelector(':scope > script[type="text/tcl" i]');
  return script ? dedent(script.textContent ?? "") : undefined;
}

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

/** The editor keeps only "\n", and offsets must mean the same to it and to the engine. */
export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Removes the blank lines around a script and the indentation that its lines share. */
export function dedent(text: string): string {
  const lines = withUnixLineEnds(text)
    .replace(/^(?:[ \t]*\n)+/, "")
    .trimEnd()
    .split("\n");
  let common = /^[ \t]*/.exec(lines[0] ?? "")?.[0] ?? "";
  for (const line of lines.filter((each) => each.trim() !== "")) {
    while (!line.startsWith(common)) common = common.slice(0, -1);
  }
  return lines.map((line) => (line.startsWith(common) ? line.slice(common.length) : "")).join("\n");
}
