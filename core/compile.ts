import { NO_FILES, analyzeFile, guardDepth, hasErrors, type AnalysisOptions, type AnalyzedFile } from "./analysis.js";
import { isPage } from "./analyze/decorators.js";
import type { Analysis } from "./analyze/model.js";
import { routerEntryOf, routingOf } from "./analyze/pages/routing.js";
import { explainCarried } from "./analyze/plan/explain.js";
import { publicSource } from "./analyze/reachability/public-source.js";
import { codeFrame, locate } from "./diagnostics/reporter.js";
import { emitClient } from "./emit/client/index.js";
import { lateChildrenOf } from "./emit/client/late.js";
import { finish } from "./emit/finish.js";
import { emitServer } from "./emit/server/index.js";
import { annotateModule } from "./emit/server/typescript/index.js";
import { stylesFor } from "./emit/styles.js";
import type { Span } from "./parse/ast.js";
import type { Project } from "./project/index.js";
import type { CompileResult, ComponentInfo } from "./result.js";

export interface CompileOptions extends AnalysisOptions {
  /** Minifies the CSS. Minifying JavaScript is the bundler's job. */
  minify?: boolean;
  /** The browsers to lower CSS for, resolved: `["chrome 120", "safari 17.0"]`. */
  browserslist?: string[];
  /** On unless it is `false`. */
  sourceMap?: boolean;
  /** Leaves the script's types in the code, which is then TypeScript. */
  keepTypes?: boolean;
}

/** Compiles one `.prism` file. It does not throw for a mistake in the file: each is a diagnostic. */
export function compile(input: string | Uint8Array, options: CompileOptions): CompileResult {
  return emitFile(analyzeFile(input, options), options);
}

/** @param isStale Asked once the styles are read. Where it says yes, the result is not wanted and no code is written. */
export function emitFile(analyzed: AnalyzedFile, options: CompileOptions, isStale = () => false): CompileResult {
  const {
    filename: file,
    host = NO_FILES,
    minify = false,
    browserslist,
    sourceMap = true,
    keepTypes = false,
  } = options;
  const { analysis, project, source, diagnostics, report } = analyzed;
  const failure = (): CompileResult => ({ code: "", diagnostics, dependencies: [...(project?.dependencies ?? [])] });
  if (!analysis || !project) return failure();

  const styles = stylesFor(
    analysis,
    { host, dependencies: project.dependencies, minify, browserslist, sourceMap },
    report,
  );
  if (hasErrors(diagnostics) || isStale()) return failure();
  const isClient = analysis.options.target === "client";
  const emitted = guardDepth(report, () => (isClient ? emitClient : emitServer)(analysis, project, styles));
  const module = emitted && finish(emitted.draft, { file, source, sourceMap, keepTypes }, report);
  if (!module || hasErrors(diagnostics)) return failure();
  const late = isClient ? lateChildrenOf(analysis).flatMap(({ load }) => load!.components) : [];
  const shown = isClient ? publicSource(analysis) : undefined;
  for (const map of [module.map, styles?.map]) if (map && shown) map.sourcesContent[0] = shown;

  return {
    ...(keepTypes && !isClient ? { code: annotateModule(module.code, analysis) } : module),
    publicSource: shown,
    css: styles && !styles.isInline ? { code: styles.code, map: styles.map } : undefined,
    assets: isClient ? styles?.urls.map(({ url }) => url) : undefined,
    ...(late.length > 0 && { lateComponents: [...new Map(late.map((each) => [each.file, each])).values()] }),
    diagnostics,
    dependencies: [...project.dependencies],
    component: describe(analysis, project, emitted.helpers),
  };
}

function describe(analysis: Analysis, project: Project, helpers: ComponentInfo["helpers"]): ComponentInfo {
  const { summary, decorators, source, need, options } = analysis;
  const place = (at: Span): ComponentInfo["tagAt"] => ({ ...locate(source, at.start), frame: codeFrame(source, at) });
  const { className, tag, tagAt } = summary;
  const routesAt = decorators.routes.map((route) => ({ pattern: route.name, ...place(route) }));
  const found = routingOf(analysis, project);
  const actions = [summary, ...found.layouts].flatMap((each) => each.decorators.actions.map(({ name }) => name));
  const routing = { ...routerEntryOf(analysis, found), routesAt, layoutTag: found.layouts[0]?.tag, actions };
  return {
    className,
    tag,
    tagAt: place(tagAt),
    routes: decorators.routes.map(({ name }) => name),
    routing: isPage(decorators) || decorators.endpoint ? routing : undefined,
    hasServerCode: !!decorators.serverLoad || decorators.actions.length > 0,
    carried: options.context === "client" ? [] : explainCarried(need),
    helpers,
  };
}
