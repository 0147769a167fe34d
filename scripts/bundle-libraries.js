import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { build } from "rolldown";
import { rollup } from "rollup";

const LIBRARY = /\.library\.js$/;
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/**
 * Gives each `*.library.ts` the code that it exports from a package. Each package has one module format, while the
 * runtime must also load in jest's CommonJS sandbox, in Rollup with no other plugin, and where it is copied as files.
 */
export function bundleLibraries() {
  return {
    name: "bundle-libraries",
    async renderChunk(code, { fileName, facadeModuleId }) {
      if (!LIBRARY.test(fileName)) return null;
      const entry = { name: "entry", load: (id) => (id === facadeModuleId ? code : null) };
      const bundle = fileName.startsWith("language-server/") ? bundleForNode : bundlePortably;
      const chunk = await bundle(facadeModuleId, entry);
      const packages = packagesIn(chunk);
      const notices = packages.map(({ title, licence }) => `${title}\n\n${licence}`).join("\n\n");
      this.emitFile({ type: "asset", fileName: fileName.replace(/js$/, "LICENSE.txt"), source: notices });
      return { code: `/*! ${packages.map(({ title }) => title).join(", ")} */\n${chunk.code}`, map: null };
    },
  };
}

async function bundlePortably(input, entry) {
  const bundle = await rollup({ input, plugins: [entry, nodeResolve(), commonjs()] });
  const [chunk] = (await bundle.generate({ generatedCode: "es2015" })).output;
  await bundle.close();
  return chunk;
}

/** Volar is megabytes of code, which Rolldown bundles and minifies in a second. As a dependency it would be larger. */
async function bundleForNode(input, entry) {
  // The main files of the CSS and HTML services are UMD, which no bundler can follow.
  const resolve = { mainFields: ["module", "main"] };
  const options = { input, plugins: [entry], platform: "node", resolve, external: ["typescript"], logLevel: "silent" };
  return (await build({ ...options, write: false, output: { minify: true, comments: false } })).output[0];
}

/** The title and the licence of each package that has code in a chunk. */
export function packagesIn({ modules }) {
  const folders = Object.keys(modules).flatMap((id) => (id.startsWith("\0") ? [] : (PACKAGE_FOLDER.exec(id) ?? [])));
  return [...new Set(folders)].map(describePackage);
}

function describePackage(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version, license, author } = JSON.parse(read("package.json"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const licence = file ? read(file) : `By ${author.name ?? author}, under the ${license} licence.`;
  return { title: `${name} ${version} (${license})`, licence };
}
