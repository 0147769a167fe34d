import assert from "node:assert/strict";
import { test } from "node:test";
import { parseSync } from "oxc-parser";
import { parseFile } from "../../dist/core/parse/index.js";

function parse(markup, script = "") {
  const source = `<template>${markup}</template><script>${script}</script>`;
  return parseFile(source, ({ code, message }) => assert.fail(`${code}: ${message}`));
}

/** The tree in one line: `name[attributes](children)`, with each expression sliced from the source by its offsets. */
function outline(markup, script) {
  const { source, template } = parse(markup, script);
  const code = (node) => (node ? `{${source.slice(node.start, node.end)}}` : "");
  const list = (nodes) => nodes.map(print).join("");
  const attribute = ({ type, name = "", value, target, page, body, parameters, declarations = [] }) => {
    if (type === "Static") return `${name}=${value}`;
    const expressions = [value, target, page, ...(body ?? parameters ?? [])].map(code).join("");
    return `${type}:${name}${expressions}${declarations.map((each) => each.property + code(each.value)).join("")}`;
  };
  function print(node) {
    const slot = node.slot ? `@${node.slot}` : "";
    if (node.type === "Text") return node.parts.map((part) => (typeof part === "string" ? part : code(part))).join("");
    if (node.type === "IfBlock") return `if${slot}${node.branches.map((b) => `${code(b.test)}(${list(b.children)})`)}`;
    if (node.type === "ForBlock") {
      return `for${slot}${code(node.pattern)}${code(node.list)}${code(node.key)}(${list(node.children)})`;
    }
    const fields = (node.fields ?? []).map(({ name, value }) => name + code(value));
    const attributes = [code(node.data), ...fields, ...node.attributes.map(attribute)].filter(Boolean).join(" ");
    const prefix = node.type === "Element" ? { html: "", svg: "s:", math: "m:" }[node.namespace] : `${node.type}:`;
    return `${prefix}${node.name}${attributes && `[${attributes}]`}(${list(node.children ?? node.fallback)})`;
  }
  return list(template);
}

function cases(topic, rows) {
  for (const [markup, expected = markup, script] of rows) {
    test(`${topic}: ${JSON.stringify(markup)}`, () => assert.equal(outline(markup, script), expected));
  }
}

cases("expressions", [
  ["{a < b}{a<b}{f<T>(x)}{x as { a: 1 }}{y!.z}"],
  ["{f({ a: { b } })} {'}'} {\"</p>{\"} {`}${`${a}}`}`}"],
  [
    "{/[}/]\\//.test(a)}{a / b}{(a) / 2}{a++ / 2}{a! / 2}{a.in / 2}<b>/</b>",
    "{/[}/]\\//.test(a)}{a / b}{(a) / 2}{a++ / 2}{a! / 2}{a.in / 2}b(/)",
  ],
  ["{ a /* } */ }{b // }\n}{( c )}", "{a}{b}{c}"],
  ["😀é{größe + '😀' + 名前}{a.b}"],
  ["{async () => await a}"],
  ['<p $a="x && y" $b="a&copy" $c=\'"&" < b\'></p>', 'p[Dynamic:a{x && y} Dynamic:b{a&copy} Dynamic:c{"&" < b}]()'],
]);

cases("text", [
  ["&#123;a} &lt;&copy;&amp;amp; 1 < 2 <3", "{a} <©&amp; 1 < 2 <3"],
  ['<a title="{a} &amp; b" href="?a&copy=1"></a>', "a[title={a} & b href=?a&copy=1]()"],
  ["<style>a { b: '&amp;<i>' }</style><script>{ a }</script>", "style(a { b: '&amp;<i>' })script({ a })"],
  ["<textarea><b>&lt;{ a }<!-- c --></textarea>", "textarea(<b><{a}<!-- c -->)"],
  ["<svg><style>a > b { c: d }&lt;<![CDATA[&lt;]]></style></svg>", "s:svg(s:style(a > b { c: d }<&lt;))"],
]);

cases("whitespace", [
  ["\n  <p>\n  a \t b\n  {c}\n</p>\n<p> d </p>\n", "p(a b {c})p( d )"],
  ["<b>a</b>\n<i>b</i>\n<div>c</div>\nd", "b(a) i(b)div(c)d"],
  ["<A1 />\n<A1 />", "ComponentUse:A1() ComponentUse:A1()"],
  ["a <!-- {b} --> c", "a c"],
  ["<p>\n&#32;&#32;\u00a0\n</p>", "p(  \u00a0)"],
  ['a\n<b #if="x">b</b>\n<!-- or -->\n<i #else>c</i>\nd', "a if{x}(b(b)),(i(c)) d"],
  ['a\n<p #if="x">b</p>\n<p #else>c</p>\nd', "aif{x}(p(b)),(p(c))d"],
  ['a\n<p #if="x">b</p>\n<p #if="y">c</p>\nd', "a if{x}(p(b))if{y}(p(c))d"],
  ['<hr>\n<p #if="x">b</p>\n<b>c</b>\n<p #if="y">d</p>\n', "hr()if{x}(p(b))b(c)if{y}(p(d))"],
  ['<p #for="x of xs">\n<b>{x}</b>,\n</p><p #for="x of xs">{x} </p>', "p(for{x}{xs}(b({x}),))p(for{x}{xs}({x} ))"],
  ["<table> <tbody> <tr> <td> a </td> </tr> </tbody> </table>", "table(tbody(tr(td( a ))))"],
  ["<svg> <g /> <text><tspan>a</tspan>\n<tspan>b</tspan></text> </svg>", "s:svg(s:g()s:text(s:tspan(a) s:tspan(b)))"],
  ["<pre>\n\n a\n <b>\n b </b></pre><textarea>\n {a}\n</textarea>", "pre(\n a\n b(\n b ))textarea( {a}\n)"],
  ["<Card><b slot=a /> <b slot=b /></Card>", "ComponentUse:Card(b[slot=a]()b[slot=b]())"],
]);

cases("tags", [
  ["<DIV CLASS=a Id='b' hidden><P>x</P><BR></div><Span>y</Span>", "div[class=a id=b hidden=](p(x)br())span(y)"],
  [
    "<div /><my-el/><MY-EL></MY-EL><img src=a.png/><a href=/b/>c</a>",
    "div()my-el()my-el()img[src=a.png]()a[href=/b/](c)",
  ],
  ["<ul><li>a<li><p>b<li><ul><li>c</ul></ul><p>d<p>e<div>f</div>", "ul(li(a)li(p(b))li(ul(li(c))))p(d)p(e)div(f)"],
  [
    "<table><thead><tr><th>a<tbody><tr><td>b<td>c<tr><td>d</table>",
    "table(thead(tr(th(a)))tbody(tr(td(b)td(c))tr(td(d))))",
  ],
  [
    "<dl><dt>a<dd>b</dl><select><optgroup><option>c<optgroup></select>",
    "dl(dt(a)dd(b))select(optgroup(option(c))optgroup())",
  ],
  [
    '<svg viewbox="0" $preserveAspectRatio="a"><CLIPPATH /><foreignObject><a /></foreignObject><a /></svg>',
    "s:svg[viewBox=0 Dynamic:preserveAspectRatio{a}](s:clipPath()s:foreignObject(a())s:a())",
  ],
  ["<math><mi><b /></mi><mrow /></math>", "m:math(m:mi(b())m:mrow())"],
  ["<slot name=a class=b>c</slot><slot />", "Slot:a[class=b](c)Slot:()"],
  ["<template><slot></slot></template><noscript><p>a</p></noscript>", "template(slot())noscript(p(a))"],
]);

cases("components", [
  ["<This /><Missing /><Übersicht />", "ComponentUse:This()ComponentUse:Missing()ComponentUse:Übersicht()"],
  ["<Input>a<input></Input><P />", "ComponentUse:Input(ainput())ComponentUse:P()", 'import Input, { P } from "a"'],
  ["<名前 />", "ComponentUse:名前()", 'import 名前 from "a"'],
  ["<Table></Table>", "table()", 'import type { Table } from "a"'],
  ['<Button $data="a" />', "ComponentUse:Button[{a}]()"],
  [
    '<Card $data="{ ...a, b }" $data-someProp="c" $data-dE $online $open @myEvent="f" />',
    "ComponentUse:Card[{{ ...a, b }} someProp{c} dE{dE} Dynamic:online{online} Dynamic:open{open} Event:myEvent{f}]()",
  ],
]);

cases("attributes", [
  [
    "<p $tabIndex $data-someId=a .innerHTML=b />",
    "p[Dynamic:tabindex{tabIndex} Dynamic:data-someid{a} Property:innerHTML{b}]()",
  ],
  [
    '<p class=a $class="{ b }" style=c $style="d ? e : f" />',
    "p[class=a Dynamic:class{{ b }} style=c Dynamic:style{d ? e : f}]()",
  ],
  [
    `<p $style="color: a ? b : c; --myGap: d + ';'; fontSize: f(() => { g; });" />`,
    "p[Style:color{a ? b : c}--myGap{d + ';'}font-size{f(() => { g; })}]()",
  ],
  [
    '<p @a="n++" @b="if (c) return; d()" @show.bs.tab="(e) => f" />',
    "p[Event:a{n++} Event:b{if (c) return;}{d()} Event:show.bs.tab{(e) => f}]()",
  ],
  ['<input #bind="a[0].b!" #ref=field><p #html=c>\n</p>', "input[Bind:{a[0].b} Ref:field]()p[Html:{c}]()"],
  [
    '<a relative href=b /><a #to="Page(c, 1)" /><a #to=Home />',
    "a[Relative: href=b]()a[To:{Page}{c}{1}]()a[To:{Home}]()",
  ],
]);

cases("directives", [
  ["<p #if=a>b</p><template #else-if=c>d<i /></template><Card #else />", "if{a}(p(b)),{c}(di()),(ComponentUse:Card())"],
  [
    '<ul #for="const [i, { a }] of b.entries()" #key=a #if=c>{a}</ul>',
    "if{c}(ul(for{[i, { a }]}{b.entries()}{a}({a})))",
  ],
  ['<TEMPLATE #FOR="let a of b" slot=c>d</TEMPLATE>', "for@c{a}{b}(d)"],
  ["<template #if=a slot=b>c</template>", "if@b{a}(c)"],
  [
    '<Card #for="letter of b">c</Card><slot #for="a of b">c</slot>',
    "ComponentUse:Card(for{letter}{b}(c))Slot:(for{a}{b}(c))",
  ],
]);

test("#html is trusted and #markup is not", () => {
  const { template } = parse("<p #html=a /><p #markup=a />");
  assert.deepEqual(
    template.map(({ attributes }) => attributes[0].trusted),
    [true, false],
  );
});

test("a plain path gets the tree that the TypeScript parser gives it", () => {
  for (const path of ["a", "a.b.class", "$a._b", "undefined", "null", "this.a", "true"]) {
    const [expected] = parseSync("a.ts", " ".repeat("<template>{".length) + path).program.body;
    assert.deepEqual(parse(`{${path}}`).template[0].parts, [expected.expression]);
  }
});
