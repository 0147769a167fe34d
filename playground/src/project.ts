export interface SourceFile {
  name: string;
  text: string;
}

/** All that the visitor has written and chosen, and so all that the address holds. */
export interface Project {
  files: SourceFile[];
  sealed: boolean;
}

/** The component that the server renders. */
export const MAIN = "main.prism";
/** Its default export is that component's data. Only the server imports it. */
export const DATA = "data.ts";

/** Says what is wrong with a name for a file, beside the `taken` ones. */
export function mistakeInName(name: string, taken: string[]): string | undefined {
  if (!/^[a-z][\w.-]{0,60}$/i.test(name)) return "Start with a letter, and use only letters, digits, dots, - and _.";
  if (!/\.(prism|ts|js|css)$/.test(name)) return "End the name in .prism, .ts, .js or .css.";
  return taken.includes(name) ? `There is already a file named ${name}.` : undefined;
}

export function newFile(name: string): SourceFile {
  return { name, text: name.endsWith(".prism") ? "<template>\n  <p>New component</p>\n</template>\n" : "" };
}

export function isProject(value: unknown): value is Project {
  const { files, sealed } = (value ?? {}) as Partial<Project>;
  if (!Array.isArray(files) || typeof sealed !== "boolean") return false;
  if (!files.every((file) => typeof file?.name === "string" && typeof file.text === "string")) return false;
  const names = files.map(({ name }) => name);
  return names.includes(MAIN) && new Set(names).size === names.length && !names.some((name) => mistakeInName(name, []));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
