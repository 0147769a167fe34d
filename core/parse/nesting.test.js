import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseFragment, serialize } from "parse5";
import { createReporter } from "../../dist/core/diagnostics/reporter.js";
import { parseFile } from "../../dist/core/parse/index.js";
import { checkNesting } from "../../dist/core/parse/nesting.js";

/** Checks `markup`, where `components` maps each name to its template. A missing one has unknown content. */
function check(markup, components = {}) {
  const source = `<template>${markup}</template>`;
  const { report, diagnostics } = createReporter("a.prism", source);
  const opened = [];
  const describe = ({ name }) => ({
    tag: `${name.toLowerCase()}-component`,
    content() {
      opened.push(name);
      return components[name] && parseFile(`<template>${components[name]}</template>`, assert.fail).template;
    },
  });
  checkNesting(parseFile(source, report).template, report, describe);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const summary = ({ code, column, message, fix }) => [code, source.slice(column - 1, column + 2), message, fix];
  return { opened, errors: errors.map((error) => summary(error).join(" ")) };
}

const components = {
  Block: "<div>x</div>",
  Inline: "<b>x</b>",
  Anchor: '<a href="/">x</a>',
  Item: "<li>x</li>",
  Wrapper: "<span><Block /></span>",
  Para: '<p><slot></slot></p><slot name="after"></slot>',
  Forward: "<Para><slot></slot></Para>",
  Broken: "<ul><tr></tr></ul>",
  Tree: "<ul><li><Tree /></li></ul>",
  Ping: "<span><Pong /><b><Pong /></b></span>",
  Pong: "<i><Ping /></i>",
};

for (const [markup, expected] of [
  ["<table><tr><td>x</td></tr></table>", /<tr .*<tr> inside <table>.*<tbody>/],
  ["<table><tbody><td>x</td></tbody></table>", /<td .*in a <tr>/],
  ["<table><col></table>", /<colgroup>/],
  ["<table><tbody>{x}</tbody></table>", /{x} .*text inside <tbody>.*<td>/],
  ["<table><tbody><Row /></tbody></table>", /<Row> inside <tbody>/],
  ["<table><tbody><slot></slot></tbody></table>", /<slot> inside <tbody>/],
  ['<table><tbody #for="x of xs"><input type=hidden><tr></tr></tbody></table>', /<input> inside <tbody>/],
  ["<select><Choice /></select>", /<Choice> inside <select>.*<option>/],
  ["<select><option><b>x</b></option></select>", /<b> inside <option>/],
  ["<p><div>x</div></p>", /<di .*<div> inside <p>.*Make the <p> a <div>/],
  ["<p><b><div>x</div></b><i>y</i></p>", /<di .*<div> inside <p>/],
  ['<p><template #if="a">x</template><template #else><ul></ul></template></p>', /<ul> inside <p>/],
  ['<p #for="x of xs"><div>x</div></p>', /<div> inside <p>/],
  ["<a><div><a>x</a></div></a>", /<a> .*<a> inside <a>/],
  ["<form><div><form></form></div></form>", /<form> inside <form>/],
  ["<button><button>x</button></button>", /<button> inside <button>/],
  ["<h1><h2>x</h2></h1>", /<h2> inside <h1>/],
  ["<ul><li><li>x</li></li></ul>", /<li> inside <li>/],
  ["<tr><td>x</td></tr>", /<tr> at the root.*whole <table>/],
  ["<td>x</td>", /<td> at the root/],
  ["<body>x</body>", /<body>.*shell/],
  ["<svg><g><div>x</div></g></svg>", /<div> inside <g>.*foreignObject/],
  ["<svg><Icon /></svg>", /<Icon> inside <svg>.*foreignObject/],
  ["<math><p>x</p></math>", /<p> inside <math>.*mtext/],
  ["<p><Block /></p>", /<Bl .*the <div> of <Block> inside <p>/],
  ["<p><Wrapper /></p>", /<Wr .*the <div> of <Wrapper> inside <p>/],
  ["<a><Anchor /></a>", /the <a> of <Anchor> inside <a>/],
  ["<ul><li><Item /></li></ul>", /the <li> of <Item> inside <li>/],
  ["<Para><div>x</div></Para>", /<di .*<div> inside <p> of <Para>/],
  ["<Forward><div>x</div></Forward>", /<div> inside <p> of <Forward>/],
  ["<Para><Block /></Para>", /the <div> of <Block> inside <p> of <Para>/],
]) {
  test(`refuses ${markup}`, () => {
    const { errors } = check(markup, components);
    assert.equal(errors.length, 1, errors.join("\n"));
    assert.match(errors[0], /^invalid-nesting /);
    assert.match(errors[0], expected);
  });
}

for (const markup of [
  '<table><caption>{a}</caption> <tbody #for="x of xs"> <tr #if="x"><td><Block /></td></tr> </tbody></table>',
  "<table><input type=hidden><colgroup><col></colgroup></table>",
  '<select><optgroup #for="x of xs"><option>{x}</option></optgroup><hr></select>',
  "<p><Inline /><Unknown /><button><div>x</div></button></p>",
  "<svg><linearGradient /><title>{a}</title><style>a{}</style><foreignObject><Block /></foreignObject></svg>",
  '<math><mi><b>x</b></mi><annotation-xml encoding="text/html"><p>x</p></annotation-xml></math>',
  "<template><tr><td>x</td></tr></template><noscript><p>x</p></noscript><textarea><p>{a}</textarea>",
  '<Para><b>x</b><div slot="after">x</div></Para>',
  "<ul><Item /><li><Tree /></li></ul>",
  "<p><Ping /></p>",
  "<a><Broken /></a>",
]) {
  test(`accepts ${markup}`, () => assert.deepEqual(check(markup, components).errors, []));
}

test("reports every place, and nothing that only follows from another fault", () => {
  assert.equal(check("<p><Block /></p><p><Block /><b>x</b></p><table><tr><td>x</table>", components).errors.length, 3);
});

test("opens a component only where it can matter, and once for each context", () => {
  assert.deepEqual(check("<div><Block>text</Block></div><p><Inline /><Inline /></p>", components).opened, ["Inline"]);
});

test("components that multiply each other's markup are searched only so far", () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [`C${n}`, `<b><C${n + 1} /><slot /></b><i><C${n + 1} /><slot /></i>`]),
  );
  assert.deepEqual(check(`<p>${"<C0>".repeat(60)}x${"</C0>".repeat(60)}</p>`, doubling).errors, []);
});

test("agrees with parsing the whole markup, with each row twice", () => {
  const names = "a b button caption dd div form h1 li nobr option p rt ruby select span table tbody td tr ul x-y";
  const { list } = fc.letrec((tie) => ({
    list: fc.array(tie("node"), { maxLength: 2 }),
    node: fc.oneof({ maxDepth: 4 }, fc.constant("x"), fc.tuple(fc.constantFrom(...names.split(" ")), tie("list"))),
  }));
  const print = (nodes, rows) =>
    nodes.map((node) => (node === "x" ? node : `<${node[0]}>${rows(print(node[1], rows))}</${node[0]}>`)).join("");
  const [host] = parseFragment("<x-host>").childNodes;
  const verdicts = new Set();
  const agrees = (nodes) => {
    const rendered = print(nodes, (row) => row + row);
    const intact = serialize(parseFragment(host, rendered)) === rendered;
    const markup = print(nodes, (row) => row && `<template #for="x of xs">${row}</template>`);
    verdicts.add(intact);
    assert.equal(check(markup).errors.length === 0, intact, rendered);
  };
  fc.assert(fc.property(list, agrees), { seed: 7, numRuns: 1500 });
  assert.equal(verdicts.size, 2);
});

test("#markup may stand in a link only where its own template shows the link", () => {
  const parts = { Post: '<div #markup="a"></div>', Linked: '<a href="/"><slot></slot></a>' };
  assert.deepEqual(check('<a href="/"><b #if="c" #markup="a"></b></a><Post />', parts).errors, []);
  for (const markup of ['<a href="/"><Post /></a>', '<Linked><b #markup="a"></b></Linked>']) {
    assert.match(
      check(markup, parts).errors.join(),
      /^invalid-nesting .*#markup.* inside <a>.*Move it out of the link/,
    );
  }
});
