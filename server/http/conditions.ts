// Conditional and range requests for a file, as RFC 9110 has them.

/** The status that ends the request before its content is needed, if one does. */
export function failedCondition(headers: Headers, etag: string | undefined): 304 | 412 | undefined {
  const [required, known] = [headers.get("if-match"), headers.get("if-none-match")];
  if (required !== null && required !== "*" && !tagsIn(required).some((tag) => tag === etag)) return 412;
  // Weak tags count here: a proxy that compresses puts `W/` in front.
  if (known === "*" || tagsIn(known).some((tag) => tag.replace(/^W\//, "") === etag)) return 304;
  return undefined;
}

const tagsIn = (list: string | null): string[] => list?.match(/(W\/)?"[^"]*"/g) ?? [];

/** One range, which is what media elements ask for. Any other form, or another version, is answered with the whole file. */
export function rangeOf(
  { method, headers }: Request,
  etag: string | undefined,
  size: number,
): { start: number; end: number } | undefined {
  if (method !== "GET" || size === 0 || (headers.get("if-range") ?? etag) !== etag) return undefined;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get("range") ?? "") ?? [];
  if (first) return { start: +first, end: last ? Math.min(+last + 1, size) : size };
  return last ? { start: Math.max(size - +last, 0), end: size } : undefined;
}
