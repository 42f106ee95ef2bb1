/** Standard input and output, for a script that never yields to Node's event loop. */
import { readSync, writeSync } from "node:fs";
import { errorCode, reason } from "./errors.js";

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Waits for what standard input has next: a line, from a terminal. No bytes mean that it has ended. */
export function readInput(): Uint8Array {
  const bytes = Buffer.allocUnsafe(65536);
  for (;;) {
    try {
      return bytes.subarray(0, readSync(0, bytes));
    } catch (error) {
      // Windows reports the end of a pipe as an error, and a closed input has nothing more either.
      if (errorCode(error) !== "EAGAIN" && errorCode(error) !== "EINTR") return new Uint8Array();
      // The input is empty for now, and does not block.
      Atomics.wait(pause, 0, 0, 5);
    }
  }
}

/**
 * Writes before returning. A stream would hold all of a script's output in memory, and never learn
 * that the reader has gone.
 */
export function writeOutput(text: string, channel: string): void {
  const descriptor = channel === "stderr" ? 2 : 1;
  // Node's own stream talks Unicode to a Windows console, and is synchronous there.
  if (process.platform === "win32") {
    const stream = descriptor === 2 ? process.stderr : process.stdout;
    if (stream.isTTY) return void stream.write(text);
  }
  const bytes = encoded(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") {
        throw new Error(`error writing "${channel}": ${reason(error)}`);
      }
      // The pipe is full and does not block: give its reader a millisecond.
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

/** UTF-8, in which a lone surrogate takes three bytes like its neighbours, as in tclsh 8.6. */
function encoded(text: string): Buffer {
  const pieces = text.split(/(\p{Surrogate})/u);
  if (pieces.length === 1) return Buffer.from(text);
  const surrogate = (unit: number) =>
    Buffer.of(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  return Buffer.concat(
    pieces.map((piece, at) => (at % 2 ? surrogate(piece.charCodeAt(0)) : Buffer.from(piece))),
  );
}

/** A script's names and values must not break a line, or steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/\p{Surrogate}/gu, "\ufffd");
}
