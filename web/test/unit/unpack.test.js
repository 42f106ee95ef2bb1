import { expect, test } from "vitest";
import { pack } from "../../../scripts/lib/pack.js";
import { unpack } from "../../src/api/unpack.js";

const text = Array.from({ length: 50_000 }, (_, index) => index * index).join();
const wasm = Buffer.from(`\0asm\x01\0\0\0${text}`);
const packed = await pack(wasm);

test("a packed file is valid wasm, and gives back what was packed", async () => {
  expect(WebAssembly.validate(packed)).toBe(true);
  expect(packed.length).toBeLessThan(wasm.length / 2);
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
