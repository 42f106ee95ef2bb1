import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../src/link.js";

const moment = {
  code: 'puts "é 😀 \ud800 </script>"\n',
  dialect: "9.0",
  step: 3,
  branch: [{ a: 1 }],
  carryOn: true,
};
const linkOf = (json) => `1.${deflateSync(json).toString("base64url")}`;

test("a link gives back the moment, whatever it took along from its sentence", async () => {
  const link = await encodeLink(moment);
  expect(link).toMatch(/^1\.[\w-]+$/);
  expect(await decodeLink(link)).toEqual(moment);
  for (const tail of [").", ".", "%20", "%3E", ">", "%22%3E", "%E2%80%9D", "%20and%20more"]) {
    expect(await decodeLink(link + tail), tail).toEqual(moment);
  }
});

test("a stopped run's link is format 2, and gives back the stops", async () => {
  const stopped = { ...moment, stops: [{ any: ["JSON", 7] }] };
  const link = await encodeLink(stopped);
  expect(link).toMatch(/^2\.[\w-]+$/);
  expect(await decodeLink(link)).toEqual(stopped);
});

test("a link cut short anywhere is called damaged", async () => {
  const link = await encodeLink(moment);
  for (let length = 0; length < link.length; length++) {
    await expect(decodeLink(link.slice(0, length))).rejects.toThrow(/damaged/);
  }
});

test("a link with any one character changed never opens as another script", async () => {
  const link = await encodeLink(moment);
  for (let at = 2; at < link.length; at++) {
    for (const character of "A_9z%é") {
      const changed = link.slice(0, at) + character + link.slice(at + 1);
      const opened = await decodeLink(changed).catch((error) => error.message);
      // The last character has spare bits, and so has the last byte of the compressed data.
      expect([moment, expect.stringMatching(/damaged/)]).toContainEqual(opened);
    }
  }
});

test.each([
  null,
  "text",
  { ...moment, code: 5 },
  { ...moment, dialect: "7.0" },
  { ...moment, step: -1 },
  { ...moment, step: 1.5 },
  { ...moment, branch: {} },
  { ...moment, carryOn: "yes" },
])("%j is no moment", async (data) => {
  await expect(decodeLink(linkOf(JSON.stringify(data)))).rejects.toThrow(/damaged/);
});

test("a later format is told from damage", async () => {
  await expect(decodeLink("3.abc")).rejects.toThrow(/newer/);
});

test("size is limited in both directions", async () => {
  await expect(decodeLink(linkOf(" ".repeat(20e6)))).rejects.toThrow(/more than/);
  await expect(decodeLink(`1.${"A".repeat(2e6)}`)).rejects.toThrow(/more than/);
  const code = randomBytes(900_000).toString("base64");
  await expect(encodeLink({ ...moment, code })).rejects.toThrow(/too large/);
});

test.each([
  { name: "a.tcl" },
  { files: JSON.parse('{"__proto__": "x", "b": {"base64": "AA==", "hidden": true}}') },
  { args: [""] },
  { env: { A: "1" } },
  { stdin: "" },
  { setup: "set a 1" },
  { typed: ["a\n"] },
  { directory: "/srv" },
])("a link with %j is format 2, and gives it back", async (field) => {
  const link = await encodeLink({ ...moment, ...field });
  expect(link).toMatch(/^2\./);
  expect(await decodeLink(link)).toEqual({ ...moment, ...field });
});

test.each([
  { files: [] },
  { files: { a: null } },
  { files: { a: {} } },
  { env: { A: 1 } },
  { args: "a" },
])("a link with %j is damaged", async (field) => {
  const link = linkOf(JSON.stringify({ ...moment, ...field }));
  await expect(decodeLink(link)).rejects.toThrow(/damaged/);
});

test("a project that would not open from a link gets none", async () => {
  const files = { "a.txt": " ".repeat(5e6) };
  await expect(encodeLink({ ...moment, files })).rejects.toThrow(/too large.*zip/);
});
