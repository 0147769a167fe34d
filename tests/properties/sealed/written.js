// Apps that are written by hand, in short. Each `<a>` is a control.
import { compile, seal } from "../../../dist/core/tooling.js";
import { createHost } from "../../support/in-memory.js";
import { compareBuilds } from "./compare.js";

const TYPES = `export interface Story { id: number; title: string; score: number; at: Date; author: Author; tags: string[] }
export interface Author { name: string; isFollowed: boolean }`;

const story = (id) =>
  `{ id: ${id}, title: "T${id}", score: ${id}0, at: new Date(${id}e11), author: { name: "N${id}", isFollowed: false }, tags: ["b", "a"] }`;
export const STORIES = `[${[2, 3, 1].map(story)}]`;
const DATA = `{ heading: "News", stories: ${STORIES}, best: ${story(9)} }`;

/** Gives another text on each side, as the clock or the locale would. */
const SIDE = 'export const side = () => typeof window === "undefined" ? "server" : "browser";';

/** `Main` is in main.prism, and so on. Every other component that the template names is imported. */
export function component(name, type, template, { head = "", body = "", style } = {}) {
  const children = new Set(template.match(/(?<=<)[A-Z]\w+/g)?.filter((child) => child !== name && child !== "This"));
  const imports = [...children].map((child) => `import { ${child} } from "./${child.toLowerCase()}.prism";`);
  if (/\bside\(/.test(template + body)) imports.push('import { side } from "./side";');
  const script = `import type { Story, Author } from "./types";${imports.join("")}\n${head}
export class ${name} extends Component<${type}> { ${body} }`;
  const styles = style ? `<style>${style}</style>` : "";
  return { [`${name.toLowerCase()}.prism`]: `<template>${template}</template>\n<script>${script}</script>${styles}` };
}

export const main = (template, more) =>
  component("Main", "{ heading: string; stories: Story[]; best: Story }", template, more);
export const row = (template = "", more) => component("Row", "Story", `{title}{score}${template}`, more);
export const click = (statement) => `<a @click="${statement}"></a>`;
export const ROWS = '<ol #for="const story of stories"><Row $data="story" /></ol>';
export const VOTE = click("score++");

export const withShared = (files) => ({ "types.ts": TYPES, "side.ts": SIDE, ...files });

export function sealFiles(files, options, roots = ["main.prism"]) {
  const host = createHost(withShared(files));
  const { verdicts, dependencies } = seal(roots, { host, ...options });
  const build = (filename, more) =>
    compile(host.readFile(filename), { ...options, host, filename, verdict: verdicts[filename], ...more });
  return { verdicts, dependencies, build, host };
}

export const PACKAGE = (manifest) => ({
  "node_modules/kit/index.js": "export const kit = {};",
  "node_modules/kit/package.json": manifest,
});
export const FROM_PACKAGE = { head: 'import { kit } from "./node_modules/kit/index.js";' };

/** For each component: `open`, `none` for no script, or its live parts other than handlers. */
export function describeVerdicts(verdicts) {
  const describeOne = ({ isOpen, hasScript, live }) =>
    isOpen ? "open" : !hasScript ? "none" : live.flatMap(({ part }) => (part[0] === "@" ? [] : part)).join(" ");
  return Object.fromEntries(
    Object.entries(verdicts).map(([file, verdict]) => [file.slice(0, -6), describeOne(verdict)]),
  );
}

const controlsIn = (root) =>
  [...root.querySelectorAll("*")].flatMap((element) => [
    ...(element.localName === "a" ? [element] : []),
    ...(element.shadowRoot ? controlsIn(element.shadowRoot) : []),
  ]);

export function press(container, number) {
  const controls = controlsIn(container);
  controls.at(number % controls.length)?.click();
  return controls.length > 0;
}

/** Presses the controls in turn, once from each end. */
export async function compareWritten(files, { data = DATA, ...options } = {}) {
  const orders = [
    [0, 1, 2, 3, 0],
    [-1, -2, -3, -4, -1],
  ];
  const visits = orders.map((steps) => ({ data, steps, arrivesLate: true }));
  const { tally, verdicts } = await compareBuilds({ files: withShared(files), options }, visits, press);
  if (tally.cases !== orders.length || tally["cases that an error ended"])
    throw new Error(`The open app fails: ${JSON.stringify(tally)}`);
  return { hasChanged: Object.keys(tally).some((name) => name.startsWith("cases that changed")), verdicts };
}
