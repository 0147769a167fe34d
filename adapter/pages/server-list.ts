import { baseOf, parseRoute, type ResolvedOptions } from "../../core/tooling.js";
import { posixRelative } from "../folders.js";
import type { FoundPages } from "./find.js";

/** What `createHandler` takes as `pages`: the classes, and a description of each route and hooks module. */
export function printServerList(
  { pages, routes, hooks }: FoundPages,
  { relativeBasePath }: Pick<ResolvedOptions, "relativeBasePath">,
  { root, specifier }: { root: string; specifier(file: string): string },
): string {
  const imports: string[] = [];
  const importAs = (form: string, file: string): string => {
    const name = `entry${imports.length}`;
    imports.push(`import ${form}${name} from ${JSON.stringify(specifier(file))};`);
    return name;
  };
  const base = baseOf(relativeBasePath);
  const describe = (kind: string, file: string, ...more: string[]): string => {
    const fields = [`kind: "${kind}"`, `file: ${JSON.stringify(posixRelative(root, file))}`, ...more];
    if (base) fields.push(`base: ${JSON.stringify(base)}`);
    return `{ ${fields.join(", ")}, module: ${importAs("* as ", file)} }`;
  };

  const entries = [
    // Hooks come first, so that what they set up is there when the other modules are evaluated.
    ...hooks.map((file) => describe("hooks", file)),
    ...pages.map(({ file }) => importAs("", file)),
    ...routes.map(({ file, route: { pattern } }) => {
      const { regex, rank } = parseRoute(pattern, relativeBasePath);
      return describe(
        "route",
        file,
        `routes: [{ pattern: ${JSON.stringify(pattern)}, regex: ${regex}, rank: "${rank}" }]`,
      );
    }),
  ];
  return `${imports.join("\n")}\nexport default [\n${entries.map((entry) => `  ${entry},\n`).join("")}];\n`;
}
