import type * as ES from "@oxc-project/types";
import type { Report } from "../../diagnostics/diagnostic.js";
import { serverMemberInBrowser } from "../../diagnostics/pages.js";
import { byName } from "../../groups.js";
import { isUnmistakableGlobal } from "../globals.js";
import { Reachable, namesDeclaredBy, namesUsedBy, partsOf, type ComponentCode, type Part } from "./reachable.js";
import { sideWithout, type ScriptSide } from "./side.js";

/** The members that the browser calls without any code naming them. */
const LIFECYCLE = ["constructor", "connected", "disconnected", "load"];
const ALSO_ON_SERVERS = /^(?:(?:set|clear)(?:Timeout|Interval)|queueMicrotask|fetch|crypto|performance)$/;

/** The script less its `@Server` and `@Action` methods, and all that only they need. */
export function browserSide(code: ComponentCode, report: Report): ScriptSide {
  const { script, summary, options } = code;
  const { serverLoad, actions, endpoint } = summary.decorators;
  const entries = [...(serverLoad ? [serverLoad] : []), ...actions].map(({ name }) => name);
  const omitted = new Set(entries.length ? findServerOnly(code, entries, report) : []);
  if (endpoint && options.context === "isomorphic")
    for (const load of script.members.get("load") ?? []) omitted.add(load);
  return sideWithout(script, omitted);
}

function findServerOnly(code: ComponentCode, entries: string[], report: Report): ES.Node[] {
  const { script, summary } = code;
  const { onSet, onGet } = summary.decorators;
  const members = script.node?.body.body ?? [];
  // Only a mention by name counts, on either side. A method that is missing throws, while one that leaks says nothing.
  const server = new Reachable(code, { followsBareThis: false });
  for (const name of entries) server.useMember(name);

  const browser = new Reachable(code, { followsBareThis: false, barred: entries });
  browser.useView(true);
  for (const name of [...LIFECYCLE, ...[...onSet, ...onGet].map(({ method }) => method)]) browser.useMember(name);
  for (const member of members) if (!server.members.has(member)) browser.keepMember(member);
  for (const part of browser.allParts) if (!server.parts.has(part) && needsBrowser(part, code)) browser.keep(part);

  const serverParts = withSetUp(
    [...server.parts].filter((part) => !browser.parts.has(part)),
    browser.allParts.filter((part) => !browser.parts.has(part) && !server.parts.has(part)),
  );
  const imports = script.statements.filter(({ type }) => type === "ImportDeclaration").map(partsOf);
  const imported = new Set(imports.flat());
  for (const part of browser.allParts) if (!serverParts.has(part) && !imported.has(part)) browser.keep(part);
  // What is left of such an import names types, and would still load the module where types are kept.
  for (const names of imports)
    if (names.some((part) => serverParts.has(part))) names.forEach((part) => serverParts.add(part));

  for (const { name, at } of new Map(browser.barredUses.map((use) => [use.at.start, use])).values())
    report(serverMemberInBrowser(name), at);
  return [
    ...[...serverParts].filter((part) => !browser.parts.has(part)),
    ...members.filter((member) => !browser.members.has(member)),
  ];
}

function needsBrowser(part: Part, { script }: ComponentCode): boolean {
  if (part.type === "ImportDeclaration") return true;
  return namesUsedBy(part).some(
    (name) => !script.bindings.has(name) && isUnmistakableGlobal(name) && !ALSO_ON_SERVERS.test(name),
  );
}

/** Adds the parts that nothing names and that act on the server's, such as `database.connect()`, with what they use. */
function withSetUp(own: Part[], unnamed: Part[]): Set<Part> {
  const parts = new Set(own);
  const users = byName(unnamed, namesUsedBy);
  const declarers = byName(unnamed, namesDeclaredBy);
  // A set's loop also visits what is added during it.
  for (const part of parts)
    for (const name of namesDeclaredBy(part)) users.get(name)?.forEach((user) => parts.add(user));
  for (const part of parts)
    for (const name of namesUsedBy(part)) declarers.get(name)?.forEach((other) => parts.add(other));
  return parts;
}
