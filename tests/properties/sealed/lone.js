// Apps of one component that is mostly a lone leaf: primitives and records, branches, and lists that cannot change.
import { createRandom } from "../generators/random.js";
import { click, component, withShared } from "./written.js";

const TYPE = `{ n: number; on: boolean; label: string; note?: string; author: Person; editor: Person; post: { stats: Stats };
  rows: Item[]; others: Item[]; tags: string[]; marks: number[] }`;
const HEAD = `interface Stats { score: number; isNew: boolean } interface Person { name: string; age?: number }
interface Item extends Stats { id: number; by: Person }
const raise = (stats: Stats) => { stats.score++; };`;
const MEMBERS = {
  open: "#last?: Item; open(item: Item) { if (this.#last) this.#last.isNew = false; (this.#last = item).isNew = true; }",
  forget: "forget() { delete this.data.note; }",
};

/** What can be shown and tested, and what can be done. */
const FLAT = {
  values: ["n", "n + 1", "on", "!on", "label", "note", "label + n", "n > 1"],
  writes: ["n++", "on = !on", "label = label ? '' : 'set'", "note = label", "forget()", "n = -n; on = n > 0"],
};
const NESTED = {
  values: ["author.name", "editor.name", "editor.age", "post.stats.score", "post.stats.isNew", "author === editor"],
  writes: ["author.name += '!'", "editor.age = 3", "delete author.age", "raise(post.stats)", "post.stats.isNew = on"],
};
const RECORD_ROW = {
  values: ["row.score", "row.score", "row.isNew", "row.by.name", "row.id == n", "row.score + n"],
  writes: ["row.score++", "raise(row)", "row.isNew = !row.isNew", "row.by.name += '?'", "n = row.id", "open(row)"],
};
const PRIMITIVE_ROW = { values: ["row", "row", "row == label"], writes: ["label = row", "note = `${row}`"] };
const LISTS = { rows: RECORD_ROW, others: RECORD_ROW, tags: PRIMITIVE_ROW, marks: PRIMITIVE_ROW };

function printTemplate(random) {
  const lists = random.shuffle(Object.keys(LISTS)).slice(random.pick([2, 3, 4, 4]));
  const outer = random.oneIn(2) ? [FLAT] : [FLAT, NESTED];
  const some = (scopes, depth) => Array.from({ length: 1 + random.below(3) }, () => piece(scopes, depth + 1)).join("");
  const piece = (scopes, depth) => {
    const value = () => random.pick(random.pick(scopes).values);
    const element = (directive) => `<div ${directive}>${some(scopes, depth)}</div>`;
    const pieces = [
      () => `<b>{${value()}}</b>`,
      () => `<b>from {${value()}}.</b>`,
      () => `<hr>{${value()}}`,
      () => `<i $title="${value()}" $hidden="${value()}"></i>`,
      () => `<u $class="{ on: ${value()} }"></u>`,
      () => click(random.pick(random.pick(scopes).writes)),
      () => click(random.pick(scopes[0].writes)),
      () => element(`#if="${value()}"`),
      () => element(`#if="${value()}"`) + element(`#else-if="${value()}"`) + element("#else"),
      () => `<template #if="${value()}"><hr>${element("")}</template>`,
    ];
    return pieces[random.below(depth > 2 ? 7 : 10)]();
  };
  const list = (name) => {
    const scopes = [LISTS[name], LISTS[name], ...(random.oneIn(3) ? [FLAT] : [])];
    const holder = random.pick(["section", "template"]);
    const last = click(random.pick(LISTS[name].writes));
    return `<${holder} #for="const row of ${name}"><div>${some(scopes, 1)}${last}</div></${holder}>`;
  };
  return [some(outer, 0), ...lists.map(list), some(outer, 0), click(random.pick(outer.at(-1).writes))].join("");
}

export function printLoneApp(seed) {
  const template = printTemplate(createRandom(seed));
  const members = Object.keys(MEMBERS).flatMap((name) => (template.includes(`${name}(`) ? MEMBERS[name] : []));
  const more = { head: HEAD, body: members.join("\n") };
  return { files: withShared(component("Main", TYPE, template, more)), options: {} };
}

const LOOSE = ["null", "undefined", "''", "' a\\r'", "'7'", "7", "NaN", "-0", "true", "new Date(1)", "[1]"];

/** Some records are in several places, and some values are not of their declared type. */
export function printLoneVisit(_app, seed) {
  const random = createRandom(seed);
  const loose = (...usual) => random.pick(random.oneIn(8) ? LOOSE : usual);
  const [number, flag, text] = [() => loose(0, 1, 2.5), () => loose(true, false), () => loose("''", "'a'", "'b c'")];
  const orShared = (name, make) => (random.oneIn(5) ? name : make());
  const person = () => `{ name: ${text()}${random.oneIn(2) ? `, age: ${number()}` : ""} }`;
  const item = (id) => `{ id: ${id}, score: ${number()}, isNew: ${flag()}, by: ${orShared("person", person)} }`;
  const array = (make) => `[${Array.from({ length: random.below(4) }, (_, index) => make(index))}]`;
  const list = (make) => (random.oneIn(12) ? random.pick([`new Set(${array(make)})`, "null"]) : array(make));
  const items = () => list((index) => orShared("item", () => item(index)));
  const fields = `n: ${number()}, on: ${flag()}, label: ${text()}, ${random.oneIn(2) ? `note: ${text()},` : ""}
    author: ${orShared("person", person)}, editor: ${orShared("person", person)}, post: { stats: ${orShared("item", () => item(8))} },
    rows: ${items()}, others: ${items()}, tags: ${list(text)}, marks: ${list(number)}`;
  const data = `((person, item = ${item(9)}) => ({ ${fields} }))(${person()})`;
  return { data, arrivesLate: random.oneIn(4), steps: Array.from({ length: 6 }, () => random.below(1e6)) };
}
