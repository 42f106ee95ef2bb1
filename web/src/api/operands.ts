// Wasm compresses better with the operands of its commonest instructions in streams of their own.
// A byte's stream depends only on the bytes before it, so any input comes back exactly: misreading
// an instruction only compresses worse.

// What a byte is, and the stream that each kind goes to.
const OPCODE = 0;
const OPERAND = 1;
const ALIGNMENT = 2;
const OFFSET = 3;
const LOCAL = 4;
const LABEL = 5;
const STREAM_OF = [0, 0, 0, 1, 2, 3];
const STREAMS = 4;
const LENGTHS_BYTES = 4 * STREAMS;

/** Gives the lengths of the streams, the streams, and then all that follows `codeEnd` as it is. */
export function splitOperands(wasm: Uint8Array, codeEnd: number): Uint8Array {
  const streams = Array.from({ length: STREAMS }, (): number[] => []);
  let kind = OPCODE;
  for (const byte of wasm.subarray(0, codeEnd)) {
    streams[STREAM_OF[kind] ?? 0]?.push(byte);
    kind = kindAfter(kind, byte);
  }
  const split = new Uint8Array(LENGTHS_BYTES + wasm.length);
  const lengths = new DataView(split.buffer);
  for (const [index, { length }] of streams.entries()) lengths.setUint32(4 * index, length);
  split.set(streams.flat(), LENGTHS_BYTES);
  split.set(wasm.subarray(codeEnd), LENGTHS_BYTES + codeEnd);
  return split;
}

export function joinOperands(buffer: ArrayBuffer): Uint8Array<ArrayBuffer> {
  const lengths = new DataView(buffer);
  const split = new Uint8Array(buffer, LENGTHS_BYTES);
  const cursors: number[] = [];
  let codeEnd = 0;
  for (let index = 0; index < STREAMS; index++) {
    cursors.push(codeEnd);
    codeEnd += lengths.getUint32(4 * index);
  }
  const wasm = split.slice();
  for (let at = 0, kind = OPCODE; at < codeEnd; at++) {
    const stream = STREAM_OF[kind] ?? 0;
    const cursor = cursors[stream] ?? 0;
    const byte = split[cursor] ?? 0;
    cursors[stream] = cursor + 1;
    wasm[at] = byte;
    kind = kindAfter(kind, byte);
  }
  return wasm;
}

function kindAfter(kind: number, byte: number): number {
  if (kind !== OPCODE) {
    // An operand is in LEB128, where the top bit says that it goes on.
    return byte & 0x80 ? kind : kind === ALIGNMENT ? OFFSET : OPCODE;
  }
  return KIND_AFTER_OPCODE[byte] ?? OPCODE;
}

const KIND_AFTER_OPCODE = new Uint8Array(256)
  .fill(OPERAND, 0x02, 0x05) // block, loop, if
  .fill(LABEL, 0x0c, 0x0e) // br, br_if
  .fill(OPERAND, 0x10, 0x11) // call
  .fill(LOCAL, 0x20, 0x23) // local.get, local.set, local.tee
  .fill(OPERAND, 0x23, 0x25) // global.get, global.set
  .fill(ALIGNMENT, 0x28, 0x3f) // loads and stores
  .fill(OPERAND, 0x41, 0x43) // i32.const, i64.const
  .fill(OPERAND, 0xfc, 0xfd); // the prefix of memory.copy and its kin
