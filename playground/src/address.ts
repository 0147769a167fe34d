// The project is kept in the address's fragment, which a browser sends to no server.
import { compress, decompress } from "./compression.ts";
import { isProject, type Project } from "./project.ts";

const PREFIX = "#source=";
const MOST_BYTES = 1_000_000;

/** Gives nothing for a project that is too large to be read back. */
export async function toFragment(project: Project): Promise<string | undefined> {
  const json = JSON.stringify(project);
  if (new Blob([json]).size > MOST_BYTES) return undefined;
  const binary = Array.from(new Uint8Array(await compress(json)), (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives nothing for a damaged fragment. The checksum of gzip notices a changed or missing character. */
export async function fromFragment(fragment: string): Promise<Project | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const project: unknown = JSON.parse(await decompress(bytes, MOST_BYTES));
    return isProject(project) ? project : undefined;
  } catch {
    return undefined;
  }
}
