import { join } from "node:path";
import { parseEnv } from "node:util";
import { expand } from "dotenv-expand";
import { decodeText, readBytes } from "../adapter/files.js";

// Generated servers get a bundled copy of this module, so it must stay clear of the compiler.

export type Mode = "development" | "production";

/** Each overrules those before it. */
export const envFilesIn = (folder: string, mode: Mode): string[] =>
  [".env", ".env.local", `.env.${mode}`, `.env.${mode}.local`].map((name) => join(folder, name));

let added: string[] = [];

/** Puts the variables of the `.env` files in `process.env`, in place of the last call's. Those already set are kept. */
export function loadEnvFiles(folder: string, mode: Mode): void {
  for (const name of added) delete process.env[name];
  const parsed: Record<string, string> = {};
  for (const file of envFilesIn(folder, mode)) {
    const bytes = readBytes(file);
    if (bytes) Object.assign(parsed, variablesIn(file, bytes));
  }
  expand({ parsed, processEnv: { ...process.env } as Record<string, string> });
  // The command decides the mode.
  added = Object.keys(parsed).filter((name) => name !== "NODE_ENV" && process.env[name] === undefined);
  for (const name of added) process.env[name] = parsed[name];
}

function variablesIn(file: string, bytes: Uint8Array): Record<string, string> {
  const variables: Record<string, string> = {};
  const text = decodeText(bytes).replace(/\r\n?/g, "\n");
  for (const [key, value = ""] of Object.entries(parseEnv(text))) {
    // Some versions of Node take a line of spaces, or an indented comment, for the start of the next name.
    const name = /^\s*(?:export\s+)?([\w.-]+)\s*$/.exec(key.split("\n").at(-1)!)?.[1];
    if (!name) continue;
    if (value.includes("\ufffd")) console.warn(`${name} in ${file} has a garbled character. Save the file as UTF-8.`);
    variables[name] = value;
  }
  // Node sorts the names, while a value may use those on the lines above it.
  const written = [...text.matchAll(/^\s*(?:export\s+)?([\w.-]+)\s*=/gm)].map(([, name]) => name);
  return Object.fromEntries(Object.entries(variables).sort(([a], [b]) => written.indexOf(a) - written.indexOf(b)));
}
