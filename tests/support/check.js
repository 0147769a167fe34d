import { runCheck } from "../../dist/check/index.js";
import { createProject } from "./project.js";

/** In a test's source, `«TS2339»` says that this error starts here. */
const MARK = /«([\w-]+)»/;

/** A project without the marks, and the places that they were at. */
export function markedProject(t, marked) {
  const expected = [];
  const files = Object.entries(marked).map(([file, text]) => {
    for (let mark; (mark = MARK.exec(text)); text = text.replace(MARK, "")) {
      const lines = text.slice(0, mark.index).split("\n");
      expected.push(`${file}:${lines.length}:${lines.at(-1).length + 1} ${mark[1]}`);
    }
    return [file, text];
  });
  return { ...createProject(t, Object.fromEntries(files)), expected };
}

export const placesIn = (output, root) =>
  [...output.replaceAll(`${root}/`, "").matchAll(/^(\S+:\d+:\d+) error ([\w-]+):/gm)].map(
    ([, place, code]) => `${place} ${code}`,
  );

export async function check({ root }, options) {
  let output = "";
  const exitCode = await runCheck({ root, paths: ["."], ...options }, (text) => (output += `${text}\n`));
  return { exitCode, output, places: placesIn(output, root) };
}
