import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { pack } from "../../../scripts/lib/pack.js";
import { joinOperands, splitOperands } from "../../src/api/operands.js";
import { unpack } from "../../src/api/unpack.js";

const wasm = readFileSync(new URL("../../wasm/tclscope_bg.wasm", import.meta.url));
const packed = await pack(wasm);

test("a packed file is valid wasm, and gives back what was packed", async () => {
  expect(WebAssembly.validate(packed)).toBe(true);
  expect(packed.length).toBeLessThan(gzipSync(wasm).length * 0.8);
  expect(wasm.equals(await unpack(packed))).toBe(true);
});

test("a file that is not packed is taken as it is", async () => {
  expect(await unpack(wasm)).toBe(wasm);
});

test.each([
  ["cut short", packed.subarray(0, -100), /damaged or cut short/],
  ["cut to its header", packed.subarray(0, 17), /damaged or cut short/],
  ["with one byte changed", packed.with(5000, packed[5000] ^ 1), /damaged or cut short/],
  ["that is a server's page", Buffer.from("<!doctype html>"), /not wasm/],
])("a file %s is refused, and the next one still unpacks", async (_, file, message) => {
  await expect(unpack(file).then(() => "unpacked")).rejects.toThrow(message);
  expect((await unpack(packed)).length).toBe(wasm.length);
});

test("any bytes come back from their streams, wherever the code is said to end", () => {
  const noise = packed.subarray(0, 50_000);
  for (const codeEnd of [0, 1, 2, 3, 25_000, noise.length]) {
    expect(noise.equals(joinOperands(splitOperands(noise, codeEnd).buffer))).toBe(true);
  }
});
