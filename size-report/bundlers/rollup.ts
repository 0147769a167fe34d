import { isAbsolute, resolve } from "node:path";
import type { NormalizedOutputOptions, OutputAsset, OutputBundle, OutputChunk, Plugin } from "rollup";
import { BuildError } from "../../adapter/report.js";
import type { BundlerPlugin, PrismApi } from "../../rollup-plugin/public-types.js";
import { viteStylesheetsOf } from "../../rollup-plugin/vite.js";
import { analyze } from "../analyze.js";
import { describeFailures } from "../budgets.js";
import type { Output, OutputFile } from "../model.js";
import { checkSizeOptions, type SizeReportOptions } from "../options.js";
import { createPublisher } from "../publish.js";
import { asksForMaps, outputFolder, requestMaps, takeMaps, type ViteConfig } from "./rollup-maps.js";

const VITE_STYLES = /\.(css|less|s[ac]ss|styl|pcss)(\?|$)/;

/** Reports the sizes of each output of a Rollup or Vite build. */
export const sizeReport: (options?: SizeReportOptions) => BundlerPlugin = createPlugin;

function createPlugin(userOptions?: SizeReportOptions): Plugin {
  const options = checkSizeOptions(userOptions);
  const publish = createPublisher(options);
  let userWantsMaps = false;
  let isBorrowedFromVite = false;
  let compilers: PrismApi[] = [];
  const components = (): Output["components"] => compilers.flatMap((api) => api.components());

  /** Vite makes no maps for CSS, so a stylesheet is divided by the lengths of the modules that went into it. */
  const styleLengths = new Map<string, number>();

  const viteHooks = {
    apply: "build",
    transform(code: string, id: string): void {
      if (VITE_STYLES.test(id)) styleLengths.set(id, Buffer.byteLength(code));
    },
    // Vite edits finished chunks, and keeps their maps in step only if its own setting is on.
    config: {
      order: "post",
      handler(config: ViteConfig) {
        isBorrowedFromVite = !asksForMaps(config);
        return isBorrowedFromVite ? { build: { sourcemap: "hidden" } } : null;
      },
    },
  };

  return {
    name: "prism-size-report",
    ...viteHooks,

    renderStart(_output, { plugins }) {
      compilers = plugins.flatMap(({ name, api }) => (name === "prism" ? api : []));
    },

    outputOptions: {
      order: "post",
      handler(output) {
        const isBorrowed = isBorrowedFromVite || !output.sourcemap;
        userWantsMaps ||= !isBorrowed;
        return requestMaps(output, isBorrowed);
      },
    },

    // Nobody needs a warning about a map that they did not ask for.
    onLog: (_level, { code }) => userWantsMaps || code !== "SOURCEMAP_BROKEN",

    generateBundle: {
      order: "post",
      handler(output, bundle) {
        const root = resolve(options.root ?? ".");
        const report = analyze(describeOutput(components(), output, bundle, styleLengths), root, options.budgets);
        publish(identify(output, bundle), report, root);
        const failures = describeFailures(report.budgets, report.files);
        if (failures) throw new BuildError(failures);
      },
    },
  };
}

function describeOutput(
  components: Output["components"],
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  styleLengths: Map<string, number>,
): Output {
  const maps = takeMaps(output, bundle);
  const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
  const stylesIn = ({ fileName }: OutputAsset): OutputFile["modules"] => {
    // With no code splitting for CSS, no chunk claims the one stylesheet.
    const isUnclaimed = fileName.endsWith(".css") && chunks.every((chunk) => viteStylesheetsOf(chunk).length === 0);
    const owners = chunks.filter((chunk) => isUnclaimed || viteStylesheetsOf(chunk).includes(fileName));
    const ids = owners.flatMap((chunk) => chunk.moduleIds).filter((id) => styleLengths.has(id));
    return ids.map((id) => [pathOf(id), styleLengths.get(id)!]);
  };
  const describe = (file: OutputAsset | OutputChunk): OutputFile => {
    const shared = { name: file.fileName, map: maps.get(file.fileName) };
    if (file.type === "asset") return { ...shared, content: file.source, modules: stylesIn(file) };
    const modules: OutputFile["modules"] = Object.keys(file.modules).map((id) => {
      return [pathOf(id), file.modules[id].renderedLength];
    });
    return { ...shared, content: file.code, modules };
  };
  return { folder: outputFolder(output), files: Object.values(bundle).map(describe), components };
}

const pathOf = (id: string): string | undefined => (isAbsolute(id) ? id.replace(/\?.*/, "") : undefined);

/** The same for an output's every rebuild, though its files' names may hold hashes. */
function identify(output: NormalizedOutputOptions, bundle: OutputBundle): string {
  const entries = Object.values(bundle).flatMap((file) => (file.type === "chunk" && file.isEntry ? file.name : []));
  return [output.file ?? output.dir, output.format, output.entryFileNames, ...entries.sort()].join("\n");
}
