import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeScript } from "../../src/files/read.js";

const script = 'set café "5 € – “net”"\nputs $café\n';
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();

test.each([
  ["UTF-8", bytes(script)],
  ["UTF-8 with a BOM", bytes("\ufeff", script)],
  ["UTF-16LE with a BOM", utf16le(`\ufeff${script}`)],
  ["UTF-16BE with a BOM", utf16be(`\ufeff${script}`)],
  ["UTF-16LE with no BOM", utf16le(script)],
  ["UTF-16BE with no BOM", utf16be(script)],
  ["Windows-1252", Buffer.from('set caf\xe9 "5 \x80 \x96 \x93net\x94"\nputs $caf\xe9\n', "latin1")],
  ["CRLF", bytes(script.replaceAll("\n", "\r\n"))],
  ["CR", bytes(script.replaceAll("\n", "\r"))],
  ["a trailing Ctrl-Z", bytes(script, [0x1a])],
  ["binary data after Ctrl-Z", bytes(script, [0x1a, 0, 0xff, 0xfe, 3])],
  ["UTF-16 with a trailing Ctrl-Z", utf16le(`\ufeff${script}\x1a`)],
  ["UTF-16 with a Ctrl-Z of one byte", bytes(utf16le(`\ufeff${script}`), [0x1a])],
])("%s reads as the clean file does", (_, file) => {
  expect(decodeScript(file)).toBe(script);
});

test.each(["", "x", "puts 😀", 'send "\x03"; puts "\x1b[0m"\n\f\n', "puts \u041a\u011a"])(
  "%j is kept as it is",
  (text) => {
    expect(decodeScript(bytes(text))).toBe(text);
    expect(decodeScript(utf16le(`\ufeff${text}`))).toBe(text);
  },
);

test.each([
  ["UTF-8 with a stray byte", bytes("é € 😀 ", [0x93]), "é € 😀 “"],
  ["marked UTF-8 with stray bytes", bytes("\ufeffé ", [0xe9, 0x20, 0xe8]), "é é è"],
  ["Windows-1252 that is partly good UTF-8", Buffer.from("\x93CAF\xc9\x94", "latin1"), "“CAFÉ”"],
])("%s keeps its accents", (_, file, text) => {
  expect(decodeScript(file)).toBe(text);
});

test.each([
  ["one NUL", bytes(script, "puts a\0b"), /line 3 holds a NUL/],
  ["a PNG", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), /binary/],
  ["a gzip file", gzipSync(script), /binary/],
  ["a program", Buffer.from("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0", "latin1"), /binary/],
  ["a PDF", bytes("%PDF-1.7\n"), /binary/],
  ["zeros", Buffer.alloc(100), /binary/],
  ["UTF-16 cut in half a character", utf16le(`\ufeff${script}`).subarray(0, 9), /damaged UTF-16/],
  ["UTF-32", bytes([0xff, 0xfe, 0, 0, 0x78, 0, 0, 0]), /UTF-32/],
  ["rich text", bytes("{\\rtf1\\ansi set x 1}"), /plain text/],
])("%s gets a message", (_, file, message) => {
  expect(() => decodeScript(file)).toThrow(message);
});
