import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "./project.js";

const FENCE = /^( *)(`{3,})(\w*)(.*)\n([^]*?)^ *\2 *$/gm;

export const readPage = (page) => readFileSync(join(PACKAGE_ROOT, page), "utf8");

export const withoutSamples = (text) => text.replace(FENCE, "");

/** The fenced blocks of a Markdown page, as `{ language, title, code, line }`. */
export function samplesOf(page) {
  const text = readPage(page);
  return [...text.matchAll(FENCE)].map(({ 1: indent, 3: language, 4: info, 5: code, index }) => ({
    language,
    title: /title="(.+?)"/.exec(info)?.[1],
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: text.slice(0, index).split("\n").length,
  }));
}

/** A page's titled samples, as the files of a project. */
export const filesOf = (page) =>
  Object.fromEntries(samplesOf(page).flatMap(({ title, code }) => (title ? [[title, code]] : [])));
