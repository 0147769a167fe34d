import { brotliCompressSync, gzipSync } from "node:zlib";
import type { Sizes } from "./model.js";

/** Both at their highest level, as for files that are compressed once and served many times. */
export function measure(content: string | Uint8Array): Sizes {
  return {
    raw: Buffer.byteLength(content),
    gzip: gzipSync(content, { level: 9 }).length,
    brotli: brotliCompressSync(content).length,
  };
}

export function sum<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += sizeOf(item);
  return total;
}

export function addTo<Key>(totals: Map<Key, number>, key: Key, bytes: number): void {
  totals.set(key, (totals.get(key) ?? 0) + bytes);
}
