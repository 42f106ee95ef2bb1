// How the element takes tclscope.wasm from hosts that send it well, and from hosts that do not.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist } from "../support/browser.js";
import { expect, Scope, test } from "../support/scope.js";

const ELEMENT = '<tcl-scope code="set x 21"></tcl-scope>';
const wasm = readFileSync(join(dist, "tclscope.wasm"));

test("it is compiled as it streams", async ({ page, open }) => {
  await page.addInitScript(() => delete WebAssembly.compile);
  await open(ELEMENT);
  await expect(new Scope(page).value("::", "x")).toHaveText("21");
});

for (const type of ["application/octet-stream", "application/wasm; charset=utf-8", undefined]) {
  test(`one download is enough when its content type is ${type}`, async ({ page, open, host }) => {
    let downloads = 0;
    host.quirks.push((request, response) => {
      if (request.url !== "/tclscope.wasm") return false;
      downloads++;
      return response.writeHead(200, type && { "content-type": type }).end(wasm);
    });
    await open(ELEMENT);
    await expect(new Scope(page).value("::", "x")).toHaveText("21");
    expect(downloads).toBe(1);
  });
}

for (const [kind, content, why] of [
  ["a server's page", "<!doctype html>", "not wasm"],
  ["empty", "", "not wasm"],
  ["compressed without a header that says so", gzipSync(wasm.subarray(0, 1000)), "not wasm"],
  ["cut short", wasm.subarray(0, -100), "damaged or cut short"],
]) {
  test(`a file that is ${kind} is refused with the reason`, async ({ page, open, host }) => {
    host.files.set("tclscope.wasm", content);
    await open(ELEMENT);
    await expect(page.getByRole("alert")).toContainText(new RegExp(`tclscope\\.wasm: .*${why}`));
    host.files.delete("tclscope.wasm");
    const scope = new Scope(page);
    await scope.click("Try again");
    await expect(scope.value("::", "x")).toHaveText("21");
  });
}
