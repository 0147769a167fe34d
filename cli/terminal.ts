import { styleText } from "node:util";

const { stdout, stderr, env } = process;

const isInteractive = (stream: NodeJS.WriteStream): boolean => Boolean(stream.isTTY) && env.TERM !== "dumb";

export const hasColor = (stream: NodeJS.WriteStream = stdout): boolean => isInteractive(stream) && !env.NO_COLOR;

export function paint(
  style: Parameters<typeof styleText>[0],
  text: string,
  stream: NodeJS.WriteStream = stdout,
): string {
  return hasColor(stream) ? styleText(style, text, { validateStream: false }) : text;
}

let isShowingProgress = false;

/** On a terminal, says what is going on until the next line is printed. A pipe gets nothing. */
export function showProgress(text: string): void {
  if (!isInteractive(stdout)) return;
  clearProgress();
  stdout.write(paint("dim", `${text}…`));
  isShowingProgress = true;
}

function clearProgress(): void {
  if (isShowingProgress) stdout.write("\r\x1b[K");
  isShowingProgress = false;
}

export function print(text: string): void {
  clearProgress();
  stdout.write(`${text}\n`);
}

export const printWarning = (text: string): void => printProblem("yellow", text);
export const printError = (text: string): void => printProblem("red", text);

const warned = new Set<string>();

/** Once, though the browser's build and the server's compile the same files. */
export function warn(message: string): void {
  if (!warned.has(message)) printWarning(message);
  warned.add(message);
}

function printProblem(color: "yellow" | "red", text: string): void {
  clearProgress();
  stderr.write(`${text.replace(/.*/, (firstLine) => paint(color, firstLine, stderr))}\n`);
}

/** Rows of two cells, with the second ones lined up. */
export function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`).join("\n");
}

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
