import fc from "fast-check";
import { attributes, handler } from "./attributes.js";
import { childData, sharedData, useComponent } from "./children.js";
import { condition, expression } from "./expressions.js";
import { control } from "./controls.js";
import { FAMILY_NODES } from "./families/index.js";
import { loop } from "./loops.js";
import { createRandom } from "./random.js";
import { EACH, required } from "./schema.js";
import { below } from "./scope.js";
import { seeds } from "./seeds.js";

const LEAVES = { hole: 8, text: 3, attributes: 3, button: 2, control: 2, special: 2, grid: 1, recursion: 1, family: 4 };
const PARENTS = { element: 3, branch: 5, loop: 6, child: 5, slot: 2, family: 6 };
const TEXTS = ["x", " ", " and ", "\n  ", "&lt;&amp;", "&#123;", "é", "1", "`$\\"];

const kindsOf = (weights) =>
  fc.noBias(fc.constantFrom(...Object.entries(weights).flatMap(([kind, weight]) => Array(weight).fill(kind))));

/** Lists of template nodes, nested up to `depth` deep. */
export function trees(depth, maxLength = 3) {
  const leaf = fc.record({ kind: kindsOf(LEAVES), seed: seeds });
  if (!depth) return fc.array(leaf, { maxLength });
  const parent = fc.record({
    kind: kindsOf(PARENTS),
    seed: seeds,
    children: trees(depth - 1),
    others: trees(depth - 1, 1),
  });
  return fc.array(fc.oneof(leaf, parent), { maxLength });
}

export const printNodes = (nodes, scope) =>
  nodes.map((node) => PRINTERS[node.kind](scope, createRandom(node.seed), node) ?? "").join("");

const hole = (scope, random) => `{${expression(scope, random)}}`;

/** An element or a `<template>` that holds a directive. */
function wrap(scope, random, directive, content) {
  const tag = random.pick(["template", "template", "div", "span"]);
  return `<${tag} ${directive}${tag === "template" ? "" : attributes(scope, random, random.below(2))}>${content}</${tag}>`;
}

function repeat(scope, random, tag, printRow) {
  const { directive, rows } = loop(scope, random) ?? {};
  return directive ? `<${tag} ${directive}>${printRow(rows)}</${tag}>` : `<${tag}></${tag}>`;
}

const PRINTERS = {
  hole,
  text: (_, random) => random.pick(TEXTS),
  attributes: (scope, random) =>
    `<i${attributes(scope, random, 1 + random.below(2))}>${random.oneIn(2) ? hole(scope, random) : ""}</i>`,

  element(scope, random, { children }) {
    const tag = random.pick(["div", "span", "section", "b", "pre"]);
    return `<${tag}${attributes(scope, random, random.below(2))}>${printNodes(children, scope)}</${tag}>`;
  },

  button(scope, random) {
    const statement = handler(scope, random);
    return statement && `<button type="button" data-by="${scope.component.name}" @click="${statement}">go</button>`;
  },

  control,

  /** What one of the program's families adds. */
  family(scope, random, { children = [] }) {
    const printers = scope.component.program.families.flatMap((name) => FAMILY_NODES[name] ?? []);
    const content = (inner) => printNodes(children, inner);
    const printed = printers.length && random.attempt(printers.map((print) => () => print(scope, random, content)));
    return printed || hole(scope, random) + content(scope);
  },

  /** Rows within rows that show something from outside both, which has to wake them. */
  grid: (scope, random) =>
    repeat(scope, random, "div", (rows) =>
      repeat(rows, random, "span", (cells) => hole(scope, random) + hole(cells, random)),
    ),

  /** Places where the HTML parser has rules of its own. */
  special: (scope, random) =>
    random.attempt([
      () => `<a $href="${expression(scope, random, "string")}">link</a>`,
      () => `<pre>${hole(scope, random)}${random.pick(["", "\n"])}</pre>`,
      () => `<table>${repeat(scope, random, "tbody", (rows) => `<tr><td>${hole(rows, random)}</td></tr>`)}</table>`,
      () =>
        `<svg>${repeat(scope, random, "g", (rows) => `<text $dx="${expression(rows, random)}">${hole(rows, random)}</text>`)}</svg>`,
      () => `<svg><title>${hole(scope, random)}</title><circle #if="${condition(scope, random)}" r="1" /></svg>`,
      () =>
        repeat(
          scope,
          random,
          "datalist",
          (rows) => `<option $value="${expression(rows, random)}">${hole(rows, random)}</option>`,
        ),
      () => `<math><mn>${hole(scope, random)}</mn><mo #if="${condition(scope, random)}">+</mo></math>`,
      () => `<div data-raw #html="${condition(scope, random)} ? '<b>yes</b>' : ''"></div>`,
    ]),

  branch(scope, random, { children, others }) {
    const optional =
      random.oneIn(3) && scope.find(random, ({ type, isUncertain }) => type.endsWith("?") && !isUncertain);
    const test = optional ? scope.read(optional) : condition(scope, random);
    const inside = optional ? scope.with([{ ...optional, type: required(optional.type) }]) : scope;
    const first = wrap(scope, random, `#if="${test}"`, printNodes(children, inside));
    const middle = random.oneIn(4)
      ? wrap(scope, random, `#else-if="${condition(scope, random)}"`, hole(scope, random))
      : "";
    return first + middle + (others.length ? wrap(scope, random, "#else", printNodes(others, scope)) : "");
  },

  loop(scope, random, { children }) {
    const guard = random.oneIn(6) ? `#if="${condition(scope, random)}" ` : "";
    const { directive, rows } = loop(scope, random) ?? {};
    if (!directive) return "";
    const content = (random.oneIn(2) ? hole(rows, random) : "") + printNodes(children, rows);
    return wrap(scope, random, guard + directive, content.trim() ? content : "<hr>");
  },

  child(scope, random, { children, others }) {
    const { components } = scope.component.program;
    const later = components.slice(components.indexOf(scope.component) + 1);
    const child = random.pick(later.filter(({ type }) => type !== "Goods" || scope.find(random, type)));
    if (!child) return printNodes(children, scope);
    const name = useComponent(scope, child);
    const guard = random.oneIn(6) ? ` #if="${condition(scope, random)}"` : "";
    const start = `<${name} ${childData(scope, random, child)}${guard}${attributes(scope, random, random.below(4) === 0)}>`;
    const content = child.slots.has("") ? printNodes(children, scope) : "";
    const named = child.slots.has("side") && others.length ? `<div slot="side">${printNodes(others, scope)}</div>` : "";
    return `${start}${content}${named}</${name}>`;
  },

  slot(scope, random, { children }) {
    const { slots, type } = scope.component;
    const name = slots.has("") ? "side" : "";
    if (scope.loops || slots.has(name) || type === "Data") return printNodes(children, scope);
    slots.add(name);
    return `<slot${name && ` name="${name}"`}>${printNodes(children, scope)}</slot>`;
  },

  /** The component itself, or one that imports it. Only for its own kids, so that it ends. */
  recursion(scope, random) {
    const { component } = scope;
    if (component.type !== "Item" || scope.loops) return hole(scope, random);
    const child = random.pick(component.program.components.filter(({ type }) => type === "Item"));
    const kids = { code: "kids", paths: [["kids"]] };
    const data = sharedData(scope, child, below(kids, EACH, "Item", "kid"));
    return `<div #for="const kid of ${scope.read(kids, "length")}"><${useComponent(scope, child)} ${data} /></div>`;
  },
};
