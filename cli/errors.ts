import { isAbsolute, relative } from "node:path";

/** A mistake in the command line or in prism.config.json. */
export class UsageError extends Error {}

interface ToolError extends Error {
  code?: string;
  hideStack?: boolean;
  frame?: string;
  loc?: { file?: string; line: number; column: number };
  id?: string;
}

/** A path as a terminal can open it. Not the adapters' own, as they load the whole compiler. */
export function shown(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith("..") || isAbsolute(path) ? file : path || ".";
}

/** What to print. Only an error that nobody foresaw comes with its stack. */
export function describeError(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  const { code, hideStack, frame, loc, id, stack } = thrown as ToolError;
  if (thrown instanceof UsageError || hideStack) return thrown.message;
  // Rollup's errors and the system's have codes.
  if (!code) return stack ?? thrown.message;
  const file = loc?.file ?? id;
  if (!file || !loc) return thrown.message;
  const message = thrown.message.replace(/^.*? \(\d+:\d+\): /, "");
  // Rolldown's own messages come with a frame.
  const ownFrame = message.includes("╭") ? undefined : frame;
  return [`${shown(file)}:${loc.line}:${loc.column + 1} ${message}`, ownFrame].filter(Boolean).join("\n\n");
}
