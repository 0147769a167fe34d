import { matching, PATH, SWITCH } from "../settings/kinds.js";
import type { Option, Settings } from "../settings/schema.js";

/** What a command's `run` is given. It returns the exit code, or nothing for success. */
export interface Invocation {
  paths: string[];
  flags: Record<string, unknown>;
  /** The config file that the command line names. */
  configPath?: string;
  /** Reads the `.env` files and the settings afresh. */
  settings(root?: string): Promise<Settings>;
}

interface Command {
  summary: string;
  usage?: string;
  maxPaths?: number;
  /** Flags other than the settings. */
  flags?: Record<string, Option>;
  /** On demand, so that no command waits for another's tools to load. */
  load(): Promise<{ run(invocation: Invocation): Promise<number | void> | void }>;
}

const SIZE = matching(/^\d+(\.\d+)? ?(k?B)?$/, 'a size such as 4000 or "4 kB"', "SIZE");

const OPEN: Option = { kind: SWITCH, summary: "Also open a browser" };

export type CommandName =
  "init" | "dev" | "compile-app" | "compile-component" | "run" | "check" | "lsp" | "size" | "info" | "version" | "help";

export const COMMANDS: Record<CommandName, Command> = {
  init: { summary: "Start a new app", usage: "[folder]", maxPaths: 1, load: () => import("./init.js") },
  dev: { summary: "Serve the app with hot reloading", flags: { open: OPEN }, load: () => import("./dev.js") },
  "compile-app": { summary: "Build the app for the browser and the server", load: () => import("./compile-app.js") },
  "compile-component": {
    summary: "Build one component for use on any page",
    usage: "[file]",
    maxPaths: 1,
    load: () => import("./compile-component.js"),
  },
  run: {
    summary: "Serve the last build, making one if there is none",
    flags: { open: OPEN },
    load: () => import("./run.js"),
  },
  check: {
    summary: "Check the types in scripts and templates",
    usage: "[paths]",
    maxPaths: Infinity,
    flags: {
      tsconfig: { kind: PATH, summary: "Use this file and not the nearest tsconfig.json" },
      declarations: { kind: SWITCH, summary: "Write a declaration file beside each component" },
      manifest: { kind: { ...PATH, bare: "custom-elements.json" }, summary: "Write a custom elements manifest" },
      watch: { kind: SWITCH, summary: "Check again after each change" },
    },
    load: () => import("./check.js"),
  },
  lsp: {
    summary: "Run the language server, for an editor",
    flags: { stdio: { kind: SWITCH, summary: "Talk over standard input and output, as it does anyway" } },
    load: () => import("../../language-server/index.js"),
  },
  size: {
    summary: "Show where the bytes of the app, or of one component, come from",
    usage: "[file]",
    maxPaths: 1,
    flags: {
      json: { kind: PATH, summary: "Also write the report as JSON" },
      html: { kind: PATH, summary: "Also write it as a page with a treemap" },
      budget: { kind: SIZE, summary: "Fail above this gzipped total" },
    },
    load: () => import("./size.js"),
  },
  info: { summary: "Show versions and the settings in force", load: () => import("./info.js") },
  version: { summary: "Show the version", load: () => import("./version.js") },
  help: { summary: "Show this, or one command's flags", usage: "[command]", load: () => import("./help.js") },
};
