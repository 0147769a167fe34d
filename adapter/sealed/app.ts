import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { sealAsync, type ComponentInfo, type ResolvedOptions, type Verdict } from "../../core/tooling.js";
import type { Claim } from "../claim.js";
import { cache, compileFileAsync, type Job } from "../compile.js";
import { isComponentFile, isFile } from "../files.js";
import { isFolder, posixRelative } from "../folders.js";
import { createAsyncHost, type AsyncTool } from "../host.js";
import { componentsAt, type PageSearch } from "../pages/find.js";
import type { PageOptions } from "../pages/options.js";
import { sealedChild } from "../problems.js";
import { BuildError, displayPath, inFile } from "../report.js";
import { createLinker } from "../template-files.js";
import { createPackageReader } from "./packages.js";

/** What the `sealed` option comes to, for the files as they are now. */
export interface Sealing {
  verdicts: Record<string, Verdict | undefined>;
  /** The components that the option names one by one, apart from collected pages. */
  named: string[];
  /** Whether `pages` is set, so that a list can stand in for the pages' own routes. */
  hasPages: boolean;
}

export const UNSEALED: Sealing = { verdicts: {}, named: [], hasPages: false };

/** The client context has no server HTML, so the browser creates every component and nothing can be left out. */
export const isSealed = ({ sealed }: PageOptions, { context }: ResolvedOptions): boolean =>
  !!sealed && context !== "client";

export async function sealApp(build: PageOptions, options: ResolvedOptions, search: PageSearch): Promise<Sealing> {
  if (!isSealed(build, options)) return UNSEALED;
  const absolute = (paths: string | string[] = []): string[] =>
    [paths].flat().map((path) => resolve(search.root, path));
  const collected = await componentsAt(absolute(build.pages), options, search);
  const given = absolute(Array.isArray(build.sealed) ? build.sealed : []);
  const listed = given.filter((path) => !isFolder(path)).map((path) => requireRoot(path, search));
  const [sheets, files] = [true, false].map((isSheet) => listed.filter((path) => SHEET.test(path) === isSheet));
  const covered = build.sealed === true ? collected : await componentsAt(given.filter(isFolder), options, search);

  const roots = [...new Set([...covered.pages, ...files])].sort();
  const others = [...new Set([...collected.all, ...covered.all])].filter((file) => !roots.includes(file)).sort();
  const verdicts = await findVerdicts(roots, { others, sheets }, options, search);
  const named = roots.filter((file) => isComponentFile(file) && !collected.pages.includes(file));
  return { verdicts, named, hasPages: build.pages !== undefined };
}

/** These are only read for `:defined`. */
const SHEET = /\.(css|s[ac]ss|less|html?)$/;

function requireRoot(path: string, { watch }: PageSearch): string {
  watch(path);
  const problem = !isFile(path)
    ? "does not exist"
    : !/\.(prism|[cm]?[jt]s)$/.test(path) &&
      !SHEET.test(path) &&
      "is neither a .prism file, a script, a style sheet nor a folder";
  if (!problem) return realpathSync(path);
  throw new BuildError(
    `The prism-sfc option "sealed" names ${displayPath(path)}, which ${problem}. Name the components that arrive as server HTML.`,
  );
}

async function findVerdicts(
  roots: string[],
  more: { others: string[]; sheets?: string[] },
  options: ResolvedOptions,
  tool: AsyncTool,
) {
  // The two sides' builds must agree, so nothing that may differ between them is passed on.
  const { linkFile } = createLinker("/", tool.watch);
  const shared = { ...options, target: "client", lazyPages: false, linkFile, cache, ...more } as const;
  const { verdicts, dependencies } = await sealAsync(roots, {
    ...shared,
    host: createAsyncHost(tool),
    readPackage: createPackageReader(),
  });
  dependencies.forEach(tool.watch);
  return verdicts;
}

/** Compiles one file of the build, whether the roots reach it or not. */
export async function compileInApp(job: Job, { verdicts, named, hasPages }: Sealing, tool: AsyncTool) {
  const { filename } = job;
  const verdict = verdicts[filename];
  // A page that no list collects has to add its own route.
  const isUnlisted = verdict && (!hasPages || named.includes(filename));
  const options = isUnlisted ? { ...job.options, lazyPages: false } : job.options;
  const result = await compileFileAsync({ ...job, options, verdict }, tool);

  const isClosed = (file: string): boolean => verdicts[file]?.isOpen === false;
  if (verdict || !result.component || !result.dependencies.some(isClosed)) return result;
  // Only this side's bundler may know of the file, so it cannot be taken into account after all.
  const { renders = [] } = (await findVerdicts([], { others: [filename] }, options, tool))[filename] ?? {};
  const mistakes = renders
    .filter(isClosed)
    .map((child) => inFile(filename, sealedChild(displayPath(child)), "import "));
  return { ...result, diagnostics: [...result.diagnostics, ...mistakes] };
}

/** It holds no other absolute path than `file`, as webpack may have to put it in a request. */
export function claimOf(file: string, component: ComponentInfo, { verdicts, named }: Sealing): Claim {
  const verdict = verdicts[file];
  if (!verdict) return { ...component, file };
  const { needsScript, awaitsRouter, isOpen, isDefined } = verdict;
  const live = verdict.live.map(({ part, line, reason, cause }) => {
    return { part, line, reason, at: { file: posixRelative(dirname(file), cause.file), line: cause.line } };
  });
  const standsAlone = needsScript && (isOpen || named.includes(file));
  return { ...component, file, sealed: { needsScript, awaitsRouter, isDefined, standsAlone, live } };
}
