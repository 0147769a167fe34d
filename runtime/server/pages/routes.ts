import { decodeParameter } from "../../shared/paths.js";

export type Params = Record<string, string>;

/** A pattern as the compiler made it. The browser's router gets the same expression and rank. */
export interface Route {
  pattern: string;
  /** Tests an encoded path, base included. */
  regex: RegExp;
  /** Of two routes that match a path, the one whose rank sorts first is the more specific. */
  rank: string;
}

export interface Match<Target> {
  target: Target;
  params: Params;
  /** Only `"*"` matched. */
  isNotFound: boolean;
}

/** The most specific route for a path that is still percent-encoded. */
export function matchRoute<Target extends { routes: Route[] }>(
  targets: Target[],
  pathname: string,
): Match<Target> | undefined {
  let best: Match<Target> | undefined;
  let bestRank: string | undefined;
  for (const target of targets) {
    for (const { pattern, regex, rank } of target.routes) {
      const params = bestRank === undefined || rank < bestRank ? paramsOf(regex, pathname) : undefined;
      if (params) [best, bestRank] = [{ target, params, isNotFound: pattern === "*" }, rank];
    }
  }
  return best;
}

function paramsOf(regex: RegExp, pathname: string): Params | undefined {
  const match = regex.exec(pathname);
  if (!match) return undefined;
  try {
    return Object.fromEntries(
      Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeParameter(value)]),
    );
  } catch {
    // A malformed escape names nothing.
    return undefined;
  }
}
