// A seeded fuzzer for the reader of share links. For a long run:
//   FUZZ_SECONDS=600 npx vitest run link-fuzz
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink } from "../src/link.js";
import { randomFrom } from "./random.js";

const seed = Number(process.env.FUZZ_SEED ?? 1);
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const QUICK_CASES = 500;

const REFUSAL = /^This link (is damaged|holds more than|was made by a newer)/;
const MOMENT = { code: 'puts "é 😀"\n', dialect: "8.6", step: 3, branch: [{ step: 1 }] };
const VALUES = [null, true, -1, 0, 1.5, 2 ** 53, "", "9.0", "\ud800", [], [[]], { length: 1 }];
const JSON_PIECES = ["{", "}", "[", "]", '"', "\\", "\\u", ",", ":", "1e999", '"__proto__":', "\0"];
const LINK_PIECES = ["A", "_", "-", ".", "=", "%", "1", "0", "9", ")", " ", "\n", "é"];

test("any link opens as a moment or is refused in plain words", { timeout: 0 }, async () => {
  const end = Date.now() + seconds * 1000;
  let [cases, opened] = [0, 0];
  for (; seconds ? Date.now() < end : cases < QUICK_CASES; cases++) {
    const link = damagedLink(randomFrom(seed * 1e7 + cases));
    const outcome = await decodeLink(link).catch((error) => error);
    const where = `seed ${seed}, case ${cases}`;
    if (outcome instanceof Error) {
      expect(outcome.message, where).toMatch(REFUSAL);
      continue;
    }
    opened++;
    expect(outcome, where).toStrictEqual({
      code: expect.any(String),
      dialect: expect.stringMatching(/^(8\.6|9\.0)$/),
      step: outcome.step === null ? null : Math.abs(Math.trunc(outcome.step)),
      branch: expect.any(Array),
      carryOn: false,
    });
  }
  expect(opened, "some damage gets past the checksum").toBeGreaterThan(cases / 20);
  if (seconds) console.log(`link: ${cases} cases, no finding`);
});

/** Damage is done at one of the layers: the data, its JSON, the compressed bytes or the link. */
function damagedLink(below) {
  const pick = (choices) => choices[below(choices.length)];
  const splice = (text, pieces) => {
    const at = below(text.length + 1);
    const piece = pick(pieces).repeat(below(50) ? below(3) : 100_000);
    return text.slice(0, at) + piece + text.slice(at + below(3));
  };
  const layer = below(4);
  const field = pick([...Object.keys(MOMENT), "__proto__", "other"]);
  const json = JSON.stringify(layer === 0 ? { ...MOMENT, [field]: pick(VALUES) } : MOMENT);
  const bytes = deflateSync(layer === 1 ? splice(json, JSON_PIECES) : json);
  if (layer === 2) bytes[below(bytes.length)] = below(256);
  const link = `1.${bytes.toString("base64url")}`;
  return layer === 3 ? splice(link, LINK_PIECES) : link;
}
