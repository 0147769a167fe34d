import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { listComponents } from "../build/sources.js";
import { shown, UsageError } from "../errors.js";
import { versionOf } from "../package.js";
import { CONFIG_NAME } from "../settings/config-file.js";
import { SERVER_VIEWS, STARTER_VIEWS } from "../starter.js";
import { paint, print } from "../terminal.js";
import type { Invocation } from "./index.js";

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export async function run({ paths: [folder = "."], flags, settings: readSettings }: Invocation): Promise<void> {
  const root = resolve(folder);
  const settings = await readSettings(root);
  if (listComponents(settings).length > 0) {
    throw new UsageError(
      `${shown(settings.projectPath)} already has .prism files. Run "prism dev", or name a new folder: "prism init my-app".`,
    );
  }

  const manifest = {
    private: true,
    type: "module",
    scripts: { dev: "prism dev", build: "prism compile-app --minify", check: "prism check" },
    devDependencies: { "prism-sfc": `^${versionOf("prism-sfc")}` },
  };
  const hasServer = settings.context !== "client" && settings.backendLanguage !== "rust" && !settings.prerender;
  const views = { ...STARTER_VIEWS, ...(hasServer && SERVER_VIEWS) };
  const files = [
    [
      settings.configFiles[0] ?? join(root, CONFIG_NAME),
      toJson({ projectPath: "./views", outputPath: "./out", sealed: true, ...flags }),
    ],
    [join(root, "package.json"), toJson(manifest)],
    [join(root, ".gitignore"), "node_modules\nout\n.env*.local\n"],
    ...Object.entries(views).map(([name, text]) => [join(settings.projectPath, name), text]),
  ];
  for (const [file, text] of files) {
    const exists = existsSync(file);
    mkdirSync(dirname(file), { recursive: true });
    if (!exists) writeFileSync(file, text, { flag: "wx" });
    print(`${exists ? "Kept   " : "Created"} ${shown(file)}`);
  }
  const next = `${root === process.cwd() ? "" : `cd ${JSON.stringify(folder)} && `}npx prism dev`;
  print(`\nStart it with: ${paint("bold", next)}`);
}
