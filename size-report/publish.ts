import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { replaceFile } from "../adapter/replace-file.js";
import { BuildError } from "../adapter/report.js";
import { formatHtml } from "./format/html.js";
import { formatFiles, formatReport } from "./format/terminal.js";
import type { OutputReport } from "./model.js";
import type { SizeReportOptions } from "./options.js";

export const formatJson = (outputs: OutputReport[]): string => `${JSON.stringify({ outputs }, null, 2)}\n`;

/**
 * Prints and writes reports. The files cover every output that one plugin has seen, and a rebuild replaces the
 * report with its `key`. They bypass the bundler, which would write nothing just when a budget has failed.
 */
export function createPublisher({ terminal = true, json, html, onReport }: SizeReportOptions) {
  const reports = new Map<string, OutputReport>();

  return (key: string, report: OutputReport, root: string): void => {
    reports.set(key, report);
    const outputs = [...reports.keys()].sort().map((each) => reports.get(each)!);
    if (json) write(resolve(root, json), formatJson(outputs));
    if (html) write(resolve(root, html), formatHtml(outputs));
    const color = process.stderr.isTTY && process.stderr.hasColors();
    if (terminal) process.stderr.write(`\n${(terminal === "files" ? formatFiles : formatReport)(report, { color })}\n`);
    onReport?.(report);
  };
}

function write(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  let isDrafted = false;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    isDrafted = true;
    replaceFile(draft, path);
  } catch (error) {
    if (isDrafted) rmSync(draft);
    const { code } = error as NodeJS.ErrnoException;
    throw new BuildError(`Cannot write the size report to ${path} (${code}). Give the path of a writable file.`);
  }
}
