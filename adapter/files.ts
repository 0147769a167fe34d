import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";

export const isComponentFile = (path: string): boolean => path.endsWith(".prism");

export const isAssetFile = (path: string): boolean =>
  /\.(apng|avif|bmp|gif|ico|jpe?g|png|svg|webp|eot|otf|ttf|woff2?|flac|m4a|mp3|mp4|ogg|wav|webm|vtt|pdf)$/i.test(path);

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A bundler's virtual id, or a path that goes through a file.
    return false;
  }
}

export function readBytes(path: string): Buffer | undefined {
  return isFile(path) ? readFileSync(path) : undefined;
}

/** UTF-8, or UTF-16 where a byte-order mark says so. The mark is dropped. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

/**
 * For tools that hand over text: the file's bytes, so that the compiler can judge their encoding.
 * Text that something has changed since it was read is kept.
 */
export function bytesBehind(text: string, path: string): string | Buffer {
  const bytes = readBytes(path);
  return bytes && (text === bytes.toString() || text === decodeText(bytes)) ? bytes : text;
}

export function hash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}
