import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../../dist/core/parse/decode.js";

const text = "<template>\n\t<p>café 😀</p>\n</template>\n";
const utf16 = (source) => Buffer.from(source, "utf16le");

for (const [name, input] of Object.entries({
  "UTF-8": Buffer.from(text),
  "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
  "a string with a mark": `\ufeff${text}`,
  CRLF: text.replaceAll("\n", "\r\n"),
  CR: text.replaceAll("\n", "\r"),
  "UTF-16 LE": utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16 BE": utf16(`\ufeff${text}`).swap16(),
})) {
  test(`reads ${name}`, () => assert.deepEqual(decode(input), { source: text }));
}

for (const [name, input, cause, start = 0] of [
  ["Latin-1", Buffer.from("a\r\ncafé!", "latin1"), /not valid UTF-8/, 5],
  ["Latin-1 read as UTF-8", Buffer.from("café!", "latin1").toString(), /not valid UTF-8/, 3],
  ["UTF-16 with no mark", utf16(text), /UTF-16/],
  ["UTF-16 LE read as UTF-8", utf16(`\ufeff${text}`).toString(), /UTF-16/],
  ["UTF-16 BE read as UTF-8", utf16(`\ufeff${text}`).swap16().toString(), /UTF-16/],
  ["UTF-16 cut short", utf16("\ufeffab").subarray(0, 5), /not valid UTF-16/, 1],
  ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 60, 0, 0, 0), /UTF-32/],
  ["NUL", "abc\0", /NUL/, 3],
  ["over 2 MB of bytes", new Uint8Array(2 ** 21 + 1), /2 MB/],
  ["text that is over 2 MB as UTF-8", "é".repeat(2 ** 20 + 1), /2 MB/],
]) {
  test(`names the cause for ${name}`, () => {
    const { problem, at } = decode(input).problem;
    assert.match(problem.message, cause);
    assert.equal(at.start, start);
  });
}

test("accepts exactly 2 MB", () => assert.equal(decode("a".repeat(2 ** 21)).problem, undefined));
