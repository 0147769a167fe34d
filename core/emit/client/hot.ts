import type { HotInfo } from "../../../runtime/hot/info.js";
import type { Analysis, ChildNode } from "../../analyze/model.js";
import type { Need } from "../../analyze/reads/need.js";

/** The first argument of `hotDefine`, as code. */
export function hotInfo({ module, source, decorators, need, nodes, options, sides }: Analysis): string {
  const { start = 0, end = 0 } = module.component?.style ?? {};
  const { shadow, routes, useLayout, layout, endpoint, passive } = decorators;
  const adoptsStyles = end > start && (shadow || options.css === "inline");
  // Only a reload shows what the server now gives.
  const serverCode = [...sides.client.omitted].map((part) => source.slice(part.start, part.end));
  const info: HotInfo = {
    name: module.file.replace(/.*[/\\]/, ""),
    style: hash(source.slice(start, end)),
    code: hash(source.slice(0, start) + source.slice(end)),
    shape: hash(
      JSON.stringify([
        shadow,
        adoptsStyles,
        routes.map(({ name }) => name),
        useLayout?.name,
        layout,
        endpoint?.name,
        serverCode,
      ]),
    ),
    reads: readPaths(need, []),
    gives: nodes.flatMap((node) => (node.type === "child" ? givenTo(node) : [])),
    needsServer: passive || Boolean(endpoint),
  };
  return JSON.stringify(info);
}

function readPaths(need: Need, path: string[]): string[][] {
  const own = path.length > 0 && need.all().some(({ isUsed }) => isUsed) ? [path] : [];
  if (need.isScalar) return own;
  if (need.isWhole) return [[...path, "**"]];
  // Each child reads its own choice of the value's fields.
  const handedOn = need.links.map(({ child }) => [...path, `<${child.summary.tag}>`]);
  return [...own, ...handedOn, ...need.below.flatMap((below) => readPaths(below, [...path, below.key ?? "*"]))];
}

function givenTo({ summary: { tag, attributes: observed }, data, attributes, bindings }: ChildNode): HotInfo["gives"] {
  if (data?.kind === "shared" || data?.parts.some(({ name }) => name === undefined)) return [[tag]];
  const written = [...attributes, ...bindings].flatMap((each) => ("name" in each ? each.name : []));
  const fields = observed
    .filter(({ name, field }) => written.includes(name) || written.includes(field))
    .map(({ field }) => field);
  return [...fields, ...(data?.parts ?? []).map(({ name }) => name!)].map((field) => [tag, field]);
}

/** FNV-1a. It only has to tell one edit from the next. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(36);
}
