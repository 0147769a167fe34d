import { readFileSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { benchPath } from "../../harness/paths.js";

const root = benchPath("contenders/qwik");
const out = (...parts) => benchPath("out/qwik", ...parts);

/** Qwik splits and loads its own code, so it is built by its Vite plugin, with its defaults. */
async function buildListPage() {
  const [{ build }, { qwikVite }] = await Promise.all([import("vite"), import("@builder.io/qwik/optimizer")]);
  let manifestInput;
  const run = (options, settings) =>
    build({
      root,
      configFile: false,
      logLevel: "error",
      plugins: [qwikVite({ srcDir: root, ...options })],
      ...settings,
    });
  const manifestOutput = (manifest) => void (manifestInput = manifest);
  await run({ client: { input: `${root}/list.jsx`, outDir: out("client"), manifestOutput } });
  await run(
    { ssr: { input: `${root}/server.jsx`, outDir: out("server"), manifestInput } },
    { build: { ssr: `${root}/server.jsx` } },
  );
  const names = readdirSync(out("client"), { recursive: true }).filter((name) => /\.js(on)?$/.test(name));
  return {
    files: names.map((name) => [`/qwik/${name.replaceAll("\\", "/")}`, readFileSync(out("client", name), "utf8")]),
    render: (await import(pathToFileURL(out("server/server.js")))).render,
  };
}

let built;

export default {
  name: "qwik",
  role: "peer",
  packages: ["@builder.io/qwik"],
  listPage: () => (built ??= buildListPage()),
};
