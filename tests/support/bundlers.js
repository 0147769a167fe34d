// Both builders take a project from createProject and `{ entry, options, outDir, ...the bundler's own settings }`.
// They throw on errors, write `main.js` (`main.mjs` for the server) and give `{ dir, files, js, css, warnings }`.
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { readFolder } from "./project.js";

const entryName = (options) => (options.target === "server" ? "main.mjs" : "main.js");

export function readOutput(dir) {
  const files = readFolder(dir);
  const joined = (pattern) =>
    Object.keys(files)
      .flatMap((name) => (pattern.test(name) ? files[name] : []))
      .join("\n");
  return { dir, files, js: joined(/\.[cm]?js$/), css: joined(/\.css$/) };
}

export async function buildWithRollup(project, settings = {}) {
  const { entry = "main.js", options = {}, outDir = "out", plugins = [], output, ...config } = settings;
  const [{ rollup }, { default: prism }] = await Promise.all([import("rollup"), import("prism-sfc/rollup")]);
  const warnings = [];
  const dir = project.path(outDir);
  const bundle = await rollup({
    input: { main: project.path(entry) },
    plugins: [prism(options), ...plugins],
    onwarn: (warning) => warnings.push(warning.message),
    ...config,
  });
  rmSync(dir, { recursive: true, force: true });
  await bundle.write({ dir, entryFileNames: entryName(options), ...output });
  await bundle.close();
  return { ...readOutput(dir), warnings, cache: bundle.cache };
}

export function webpackConfig(project, settings = {}) {
  const { entry = "main.js", options = {}, outDir = "out", rules = [], output, ...config } = settings;
  const isServer = options.target === "server";
  return {
    mode: "production",
    context: project.root,
    entry: `./${entry}`,
    optimization: { minimize: false },
    module: { rules: [{ test: /\.prism$/, loader: "prism-sfc/loader", options }, ...rules] },
    ...(isServer && { target: "node20", experiments: { outputModule: true } }),
    output: {
      path: project.path(outDir),
      filename: entryName(options),
      chunkFilename: isServer ? "[name].chunk.mjs" : "[name].chunk.js",
      publicPath: "/",
      clean: true,
      ...(isServer && { library: { type: "module" } }),
      ...output,
    },
    ...config,
  };
}

export async function buildWithWebpack(project, settings) {
  const { default: webpack } = await import("webpack");
  const config = webpackConfig(project, settings);
  const compiler = webpack(config);
  const stats = await promisify(compiler.run).call(compiler);
  // Closing is what writes a filesystem cache.
  await promisify(compiler.close).call(compiler);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  const warnings = stats.toJson({ all: false, warnings: true }).warnings.map(({ message }) => message);
  return { ...readOutput(config.output.path), warnings, stats };
}

export const bundlers = { rollup: buildWithRollup, webpack: buildWithWebpack };
