import { isAbsolute, resolve } from "node:path";
import type { Compilation, Compiler, Module } from "webpack";
import { BuildError } from "../../adapter/report.js";
import { analyze } from "../analyze.js";
import { describeFailures } from "../budgets.js";
import type { Output, OutputFile, OutputReport } from "../model.js";
import { checkSizeOptions, type SizeReportOptions } from "../options.js";
import { createPublisher } from "../publish.js";

const NAME = "PrismSizeReport";

/** Reports the sizes of a webpack build. */
export class SizeReportPlugin {
  readonly #options: SizeReportOptions;
  readonly #publish: ReturnType<typeof createPublisher>;
  #compilerCount = 0;

  constructor(options?: SizeReportOptions) {
    this.#options = checkSizeOptions(options);
    this.#publish = createPublisher(this.#options);
  }

  /** Loosely typed, so that our declarations need no webpack installed. */
  apply(webpackCompiler: object): void {
    const compiler = webpackCompiler as Compiler;
    if ("rspackVersion" in compiler.webpack && !compiler.options.devtool)
      throw new BuildError('Under Rspack, SizeReportPlugin needs source maps. Set devtool to "hidden-source-map".');
    const key = String(this.#compilerCount++);
    const root = resolve(compiler.context, this.#options.root ?? ".");
    const reports = new WeakMap<Compilation, OutputReport>();

    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const describeOutput = followCompilation(compilation);
      compilation.hooks.afterProcessAssets.tap(NAME, () => {
        if (compilation.errors.length > 0) return;
        const report = analyze(describeOutput(), root, this.#options.budgets);
        reports.set(compilation, report);
        const failures = describeFailures(report.budgets, report.files);
        if (failures) compilation.errors.push(new BuildError(failures));
      });
    });

    // After `output.clean`, which would remove a report in the output folder.
    compiler.hooks.done.tap({ name: NAME, stage: -1 }, ({ compilation }) => {
      const report = reports.get(compilation);
      try {
        if (report) this.#publish(key, report, root);
      } catch (error) {
        if (!(error instanceof BuildError)) throw error;
        compilation.errors.push(error);
      }
    });
  }
}

/** Returns a function that describes the output once it is final. */
function followCompilation(compilation: Compilation): () => Output {
  const { context, options, webpack } = compilation.compiler;

  // webpack then tracks which module each byte is from, but asks no loader for a map and writes none.
  if (!options.devtool) {
    compilation.hooks.buildModule.tap(NAME, (module) => void (module.useSimpleSourceMap = true));
    compilation.hooks.runtimeModule.tap(NAME, (module) => void (module.useSimpleSourceMap = true));
    webpack.javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).useSourceMap.tap(NAME, () => true);
  }

  // The maps are there after minifying, until `devtool` takes them. An asset may be renamed later, but keeps its info.
  const maps: OutputFile["map"][] = [];
  const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
  compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
    for (const { name, source } of compilation.getAssets()) {
      const map = source.map();
      if (!map) continue;
      const sources = map.sources.map((request) => pathOf(request, context));
      compilation.updateAsset(name, source, { prismSizeMap: maps.push({ mappings: map.mappings, sources }) - 1 });
    }
  });

  return () => {
    const modules = modulesByFile(compilation);
    const assets = compilation.getAssets().filter(({ info }) => !info.development && !info.hotModuleReplacement);
    return {
      folder: compilation.outputOptions.path!,
      files: assets.map(({ name, source, info }) => ({
        name: name.replace(/[?#].*/, ""),
        content: source.buffer(),
        map: maps[info.prismSizeMap],
        modules: modules.get(name) ?? [],
      })),
      components: [...new Set([...compilation.modules].flatMap(unwrap))].flatMap((module) => {
        return module.buildInfo?.prismClaim ?? [];
      }),
    };
  };
}

function modulesByFile({ chunks, chunkGraph, compiler }: Compilation): Map<string, OutputFile["modules"]> {
  const byFile = new Map<string, OutputFile["modules"]>();
  for (const chunk of chunks) {
    const modules = chunkGraph.getChunkModules(chunk).flatMap(unwrap);
    for (const file of chunk.files) {
      const isStylesheet = /\.css($|\?)/.test(file);
      const inFile = modules.filter(({ type }) => type.startsWith("css") === isStylesheet);
      byFile.set(
        file,
        inFile.map((module) => [pathOf(module.identifier(), compiler.context), module.size()]),
      );
    }
  }
  return byFile;
}

/** The modules that were concatenated into this one, or else the module itself. */
const unwrap = (module: Module): Module[] => (module as { modules?: Module[] }).modules ?? [module];

/** The file in a name such as `webpack://css|./loader.js!./card.prism?query|layer`. webpack's own code has none. */
function pathOf(request: string | null, context: string): string | undefined {
  const resource = request
    ?.replace(/^webpack:\/\//, "")
    .split(/(?<!\0)!/)
    .at(-1);
  const path = resource?.split("|").find((piece) => /^(css )?\.\.?\//.test(piece) || isAbsolute(piece));
  return path && resolve(context, path.replace(/^css |(?<!\0)\?.*/g, "").replaceAll("\0", ""));
}
