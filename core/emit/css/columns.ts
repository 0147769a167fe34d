import { decode, encode } from "@jridgewell/sourcemap-codec";

/** lightningcss counts the columns of its output in bytes. A source map counts them in UTF-16 units. */
export function withTextColumns(mappings: string, code: string): string {
  if (!/\P{ASCII}/u.test(code)) return mappings;
  const lines = code.split("\n");
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const decoded = decode(mappings);
  decoded.forEach((segments, index) => {
    const bytes = new TextEncoder().encode(lines[index]);
    let [offset, column] = [0, 0];
    for (const segment of segments) {
      column += decoder.decode(bytes.subarray(offset, segment[0])).length;
      [offset, segment[0]] = [segment[0], column];
    }
  });
  return encode(decoded);
}
