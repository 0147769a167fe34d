import { shown } from "../errors.js";
import { versionOf } from "../package.js";
import { CONFIG_NAME } from "../settings/config-file.js";
import { PATH } from "../settings/kinds.js";
import { SETTINGS, type Settings } from "../settings/schema.js";
import { columns, paint, print } from "../terminal.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const tools = [["vite", versionOf("vite")]];
  print(paint("bold", `prism-sfc ${versionOf("prism-sfc")}`));
  print(columns([["node", `${process.versions.node} on ${process.platform} ${process.arch}`], ...tools]));

  const settings = await invocation.settings();
  const rows = Object.entries(SETTINGS).map(([name, { kind }]) => {
    const value = settings[name as keyof Settings];
    if (value === undefined) return [name, "not set"];
    return [name, kind === PATH ? shown(value as string) : typeof value === "string" ? value : JSON.stringify(value)];
  });
  const source =
    settings.configFiles.length > 0 ? `from ${settings.configFiles.map(shown).join(", ")}` : `with no ${CONFIG_NAME}`;
  print(`\n${paint("bold", `Settings, ${source}`)}\n${columns(rows)}`);
}
