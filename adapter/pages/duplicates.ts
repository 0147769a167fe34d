import { routeKey, type ComponentInfo, type Diagnostic } from "../../core/tooling.js";
import { displayPath } from "../report.js";

/** A pattern, and where it is written. */
export type RouteAt = NonNullable<ComponentInfo["routing"]>["routesAt"][number];

export interface RouteClaim {
  file: string;
  routing?: { routesAt: RouteAt[] };
}

/** An error for each route that matches the same paths as another file's, as the order of imports would pick between them. */
export function findDuplicateRoutes(claims: RouteClaim[]): Diagnostic[] {
  const byFile = new Map(claims.map((claim) => [claim.file, claim]));
  const owners = new Map<string, { pattern: string; place: string }>();
  return [...byFile.keys()].sort().flatMap((file) =>
    (byFile.get(file)!.routing?.routesAt ?? []).flatMap(({ pattern, ...at }): Diagnostic[] => {
      const owner = owners.get(routeKey(pattern));
      if (!owner) {
        owners.set(routeKey(pattern), { pattern, place: `${displayPath(file)}:${at.line}:${at.column}` });
        return [];
      }
      const message = `The route "${pattern}" matches the same paths as "${owner.pattern}" at ${owner.place}.`;
      return [
        { code: "duplicate-route", severity: "error", message, fix: "Change or remove one of them.", file, ...at },
      ];
    }),
  );
}
