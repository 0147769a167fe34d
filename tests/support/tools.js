import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { readOutput, webpackConfig } from "./bundlers.js";
import { PACKAGE_ROOT } from "./project.js";

const require = createRequire(import.meta.url);

export const installed = (name, ...parts) => join(PACKAGE_ROOT, "node_modules", name, ...parts);

export const versionOf = (name) => JSON.parse(readFileSync(installed(name, "package.json"), "utf8")).version;

/** The names under which the oldest and the newest supported release of a tool are installed. */
export const endsOf = (tool) => [`${tool}-oldest`, tool];

// Each builder writes to `<name>/client` and `<name>/server`, and gives the name of the server's entry.

async function withWebpack(name, project, options) {
  const MiniCssExtractPlugin = require("mini-css-extract-plugin");
  const rules = [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, installed("css-loader")] }];
  const client = {
    entry: "client.js",
    outDir: `${name}/client`,
    options,
    rules,
    plugins: [new MiniCssExtractPlugin()],
  };
  const server = {
    entry: "server.js",
    outDir: `${name}/server`,
    options,
    target: "node",
    output: { filename: "main.cjs", chunkFilename: "[name].cjs", library: { type: "commonjs2" } },
  };
  const stats = await promisify(require(name))([client, server].map((settings) => webpackConfig(project, settings)));
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
  return "main.cjs";
}

const refuseWarning = ({ code, message }) => {
  // The runtime's modules import each other's functions, and call them later.
  if (code !== "CIRCULAR_DEPENDENCY") throw new Error(message);
};

async function withRollup(name, project, options, prism) {
  const [{ rollup }, { nodeResolve }] = [await import(name), await import("@rollup/plugin-node-resolve")];
  for (const target of ["client", "server"]) {
    const bundle = await rollup({
      input: project.path(`${target}.js`),
      plugins: [prism({ ...options, target }), nodeResolve()],
      external: /^node:/,
      onwarn: refuseWarning,
    });
    await bundle.write({ dir: project.path(name, target), ...namesFor(target) });
    await bundle.close();
  }
  return "main.mjs";
}

async function withVite(name, project, options, prism) {
  const { build } = await import(name);
  for (const target of ["client", "server"]) {
    await build({
      root: project.root,
      configFile: false,
      logLevel: "error",
      plugins: [prism(options)],
      build: {
        outDir: `${name}/${target}`,
        ssr: target === "server",
        rollupOptions: { input: project.path(`${target}.js`), output: namesFor(target) },
      },
      // A build sets this for the whole process.
    }).finally(() => delete process.env.NODE_ENV);
  }
  return "main.mjs";
}

const namesFor = (target) =>
  target === "server" ? { entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" } : { entryFileNames: "main.js" };

const BUILDERS = { webpack: withWebpack, rollup: withRollup, vite: withVite };

export const BUNDLERS = Object.keys(BUILDERS);

/** Builds a project's `client.js` and `server.js` with the bundler installed as `name` and the project's prism-sfc. */
export async function buildBothSides(name, project, options = {}) {
  const fromProject = createRequire(project.path("package.json"));
  const file = await BUILDERS[name.replace(/-oldest$/, "")](name, project, options, fromProject("prism-sfc/rollup"));
  return { client: readOutput(project.path(name, "client")), server: fromProject(project.path(name, "server", file)) };
}
