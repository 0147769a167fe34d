import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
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
      const bundle = await rollup({ input: facadeModuleId, plugins: [entry, nodeResolve(), commonjs()] });
      const [chunk] = (await bundle.generate({ generatedCode: "es2015" })).output;
      await bundle.close();
      const folders = new Set(
        Object.keys(chunk.modules).flatMap((id) => (id.startsWith("\0") ? [] : (PACKAGE_FOLDER.exec(id) ?? []))),
      );
      const packages = [...folders].map(describePackage);
      const notices = packages.map(({ title, licence }) => `${title}\n\n${licence}`).join("\n\n");
      this.emitFile({ type: "asset", fileName: fileName.replace(/js$/, "LICENSE.txt"), source: notices });
      return { code: `/*! ${packages.map(({ title }) => title).join(", ")} */\n${chunk.code}`, map: null };
    },
  };
}

function describePackage(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json"));
  const licence = read(readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)));
  return { title: `${name} ${version} (${license})`, licence };
}
