import { CONFIG_NAME } from "../settings/config-file.js";
import { SETTINGS, type Option } from "../settings/schema.js";
import { columns, paint, print } from "../terminal.js";
import { COMMANDS, type CommandName } from "./index.js";

export const run = (): void => print(helpText("help"));

export function helpText(topic: CommandName): string {
  const { summary, usage = "", flags } = COMMANDS[topic];
  const commands = Object.entries(COMMANDS).map(([name, command]) => [
    `${name} ${command.usage ?? ""}`,
    command.summary,
  ]);
  const opening =
    topic === "help"
      ? ["Usage: prism <command> [flags]", section("Commands", commands)]
      : [`Usage: ${["prism", topic, usage, "[flags]"].filter(Boolean).join(" ")}`, `${summary}.`];
  return [
    ...opening,
    ...(flags ? [section("Flags", optionRows(flags))] : []),
    section(`Settings, as flags or in ${CONFIG_NAME}`, optionRows(SETTINGS)),
  ].join("\n\n");
}

const section = (title: string, rows: string[][]): string => `${paint("bold", title)}\n${columns(rows)}`;

function optionRows(options: Record<string, Option>): string[][] {
  return Object.entries(options).map(([name, { kind, summary, default: fallback }]) => {
    const value =
      fallback === true ? "false" : kind.bare && kind.placeholder ? `[${kind.placeholder}]` : kind.placeholder;
    const note = typeof fallback === "string" ? ` (default ${fallback})` : fallback === true ? " (on by default)" : "";
    return [`--${name} ${value}`, summary + note];
  });
}
