import MagicString from "magic-string";
import { parseSync } from "oxc-parser";

/** The variables that `import.meta.env` shows, to the browser too. */
export const PUBLIC_PREFIXES = ["PUBLIC_", "VITE_"];

export interface Build {
  dev: boolean;
  isServer: boolean;
  base: string;
}

/** What Vite would give as `import.meta.env`. */
export function metaEnv(
  variables: Record<string, string | undefined>,
  { dev, isServer, base }: Build,
): Record<string, unknown> {
  const shown = Object.entries(variables).filter(([name]) => PUBLIC_PREFIXES.some((prefix) => name.startsWith(prefix)));
  const MODE = dev ? "development" : "production";
  return { ...Object.fromEntries(shown.sort()), BASE_URL: base, DEV: dev, MODE, PROD: !dev, SSR: isServer };
}

/** Writes the values in place of `import.meta.env`, for output that Vite does not make. */
export function replaceMetaEnv(code: string, language: "js" | "ts", env: Record<string, unknown>): MagicString {
  const text = new MagicString(code);
  const member = /\s*\??\.\s*env(?![\w$])(?:\s*\??\.\s*([\w$]+))?/y;
  for (const { start, end } of parseSync(`module.${language}`, code).module.importMetas) {
    member.lastIndex = end;
    const [found, name] = member.exec(code) ?? [];
    if (found === undefined) continue;
    // A literal lets the bundler drop a dead branch. Anything else must not open with a bracket, which could continue
    // the line before it, and must not have a type so narrow that comparing it is an error.
    const whole = `JSON.parse(${JSON.stringify(JSON.stringify(env))})`;
    const isLiteral = language === "js" && name !== undefined && Object.hasOwn(env, name);
    text.update(start, end + found.length, isLiteral ? JSON.stringify(env[name]) : whole + (name ? `.${name}` : ""));
  }
  return text;
}
