export type Segment = { kind: "text"; text: string } | { kind: "parameter" | "rest"; name: string };

/** A pattern of `@Page` or `@RenderFromEndpoint`. Both sides match with `regex` and order by `rank`. */
export interface Route {
  pattern: string;
  segments: Segment[];
  /** A JavaScript literal that tests an encoded path, base included. Its named groups are the parameters. */
  regex: string;
  /** Sorts before the rank of any less specific route. */
  rank: string;
}

export const NOT_FOUND = "*";

const NAME = /^[A-Za-z_$][\w$]*$/;
const END_RANK = "0";
const RANKS = { text: "1", parameter: "2", rest: "3" };
const NOT_FOUND_RANK = "4";

/** What is wrong with a pattern, as the end of a sentence about it. */
export function findRouteMistake(pattern: string): string | undefined {
  if (pattern === NOT_FOUND) return undefined;
  if (!pattern.startsWith("/")) return "does not start with a slash";
  if (/[?#]/.test(pattern)) return "has a query, a fragment or an optional part";
  if (/[\\\p{Cc}\p{Surrogate}]/u.test(pattern)) return "has a backslash or a control character";
  if (/\/\.{0,2}\/|\/\.{1,2}$/.test(pattern)) return "has a segment that is empty or only dots";
  const names = new Set<string>();
  const segments = segmentsOf(pattern);
  for (const segment of segments) {
    if (segment.kind === "text") continue;
    if (!NAME.test(segment.name) || segment.name === "__proto__")
      return `has "${segment.name}" for the name of a parameter`;
    if (names.has(segment.name)) return `has two parameters named "${segment.name}"`;
    if (segment.kind === "rest" && segment !== segments.at(-1)) return "goes on after a *";
    names.add(segment.name);
  }
  return undefined;
}

export function parseRoute(pattern: string, basePath: string): Route {
  const base = partsOf(basePath)
    .map((part) => `\\/${textSource(decode(part))}`)
    .join("");
  if (pattern === NOT_FOUND) return { pattern, segments: [], regex: `/^${base}(\\/|$)/`, rank: NOT_FOUND_RANK };
  const segments = segmentsOf(pattern);
  const end = segments.at(-1)?.kind === "rest" ? "" : "\\/?$";
  return {
    pattern,
    segments,
    regex: `/^${base}${segments.map(sourceOf).join("")}${end}/`,
    rank: segments.map(({ kind }) => RANKS[kind]).join("") + END_RANK,
  };
}

/** Equal for two routes that match the same paths. */
export function routeKey(pattern: string): string {
  if (pattern === NOT_FOUND) return pattern;
  return JSON.stringify(
    segmentsOf(pattern).map((segment) => (segment.kind === "text" ? [segment.text] : segment.kind)),
  );
}

/** Whether some path matches both. */
export function overlap(first: Route, second: Route): boolean {
  if (first.pattern === NOT_FOUND || second.pattern === NOT_FOUND) return true;
  for (let index = 0; ; index++) {
    const [one, other] = [first.segments.at(index), second.segments.at(index)];
    if (one?.kind === "rest" || other?.kind === "rest") return true;
    if (!one || !other) return one === other;
    if (one.kind === "text" && other.kind === "text" && one.text !== other.text) return false;
  }
}

export const parametersOf = ({ segments }: Route): string[] =>
  segments.flatMap((part) => (part.kind === "text" ? [] : part.name));

/** The base path as it goes before a path: encoded, and with no final slash. */
export const baseOf = (basePath: string): string =>
  partsOf(basePath)
    .map((part) => `/${encodeText(decode(part))}`)
    .join("");

/** The text before, between and after the parameters of a route's URL. */
export function textsAround({ segments }: Route, basePath: string): string[] {
  const texts = [baseOf(basePath)];
  for (const segment of segments) {
    texts[texts.length - 1] += `/${segment.kind === "text" ? encodeText(segment.text) : ""}`;
    if (segment.kind !== "text") texts.push("");
  }
  return segments.length ? texts : [`${texts[0]}/`];
}

const partsOf = (path: string): string[] => path.split("/").filter(Boolean);

function segmentsOf(pattern: string): Segment[] {
  return partsOf(pattern).map((part) => {
    if (part[0] === ":") return { kind: "parameter", name: part.slice(1) };
    return part[0] === "*" ? { kind: "rest", name: part.slice(1) || "rest" } : { kind: "text", text: decode(part) };
  });
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const encodeText = (text: string): string => encodeURI(text).replace(/[/?#]/g, encodeURIComponent);

function sourceOf(segment: Segment): string {
  if (segment.kind === "text") return `\\/${textSource(segment.text)}`;
  return segment.kind === "parameter" ? `\\/(?<${segment.name}>[^/]+)` : `(\\/|$)(?<${segment.name}>.*)`;
}

/** Browsers differ in which characters they escape, and a link may write an escape in either case. */
function textSource(text: string): string {
  return text.replace(/[^\w-]/gu, (character) => {
    if (character === ".") return "\\.";
    const bytes = [...new TextEncoder().encode(character)].map((byte) => `%${byte.toString(16).padStart(2, "0")}`);
    const escaped = bytes.join("").replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
    return /^[!-~]$/.test(character) && character !== "/" ? `(\\${character}|${escaped})` : escaped;
  });
}
