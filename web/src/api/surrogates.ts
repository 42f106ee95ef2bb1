// A string reaches wasm as UTF-8, which cannot hold a lone surrogate. So the engine stores U+D800 as
// U+10F800, and so on upwards, and every text is converted on its way in and out.

const FIRST_SURROGATE = 0xd800;
const FIRST_STAND_IN = 0x10f800;

const STAND_INS = /[\u{10f800}-\u{10ffff}]/gu;
const NEEDING_STAND_INS = /[\p{Surrogate}\u{10f800}-\u{10ffff}]/gu;

/** A character that is itself a stand-in goes as its two halves, and so comes back whole too. */
export function toEngine(text: string): string {
  const standIn = (unit: string) =>
    String.fromCodePoint(unit.charCodeAt(0) - FIRST_SURROGATE + FIRST_STAND_IN);
  return text.replace(NEEDING_STAND_INS, (found) => found.split("").map(standIn).join(""));
}

/** Converts a text, or each text in plain data that the engine has just made, in place. */
export function fromEngine<Data>(data: Data): Data {
  if (typeof data === "string") {
    // In UTF-16, every stand-in starts with one of these two units.
    if (!data.includes("\udbfe") && !data.includes("\udbff")) return data;
    const surrogate = (standIn: string) =>
      String.fromCharCode((standIn.codePointAt(0) ?? 0) - FIRST_STAND_IN + FIRST_SURROGATE);
    return data.replace(STAND_INS, surrogate) as Data;
  }
  if (Array.isArray(data)) {
    for (let at = 0; at < data.length; at++) data[at] = fromEngine(data[at]);
  } else if (typeof data === "object" && data !== null && !ArrayBuffer.isView(data)) {
    for (const key in data) data[key] = fromEngine(data[key]);
  }
  return data;
}
