import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "prism-sfc";
import { component } from "../../tests/support/components.js";
import { createHost } from "../../tests/support/in-memory.js";

const TYPE = "{ slug: string; on: boolean; rows: { id: number }[] }";
const host = createHost({ "kid.prism": component("KidView", { type: "{ userName: string }" }) });

function diagnose(template, type = TYPE) {
  const head = 'import { KidView } from "./kid.prism"; const BASE = "/";';
  const source = component("MainView", { template, type, head, body: "go() {}" });
  return compile(source, { filename: "main.prism", host }).diagnostics;
}

/** Each row has what is written, with a `§` at the place of its one diagnostic, and what to write instead. */
function cases(code, severity, rows) {
  for (const [marked, instead] of rows) {
    test(`${code}: ${marked}`, () => {
      const found = diagnose(marked.replace("§", ""));
      const column = "<template>".length + marked.indexOf("§") + 1;
      assert.deepEqual(
        found.map((each) => [each.code, each.severity, each.column]),
        [[code, severity, column]],
      );
      assert.ok(found[0].fix.startsWith(`Write ${instead}`), found[0].fix);
      // The advice for an attribute has to compile.
      if (!/^[$@]|^#(if|bind|ref)/.test(instead)) return;
      const start = /^<\w+/.exec(marked)?.[0] ?? "<p";
      assert.deepEqual(diagnose(`<div #for="const row of rows">${start} ${instead} /></div>`), []);
    });
  }
}

cases("braces-in-attribute", "warning", [
  ["<a §title={slug}></a>", '$title="slug"'],
  ['<a §title="{{ slug }}"></a>', '$title="slug"'],
  ["<a §hidden={!on}></a>", '$hidden="!on"'],
  ['<a §href="/a/{slug}"></a>', '$href="`/a/${slug}`"'],
  ["<a §href={`/a/${slug}`}></a>", '$href="`/a/${slug}`"'],
  ['<a §href="${BASE}{other}/{this.data.slug}"></a>', '$href="`${BASE}{other}/${this.data.slug}`"'],
  ['<p #for="const row of rows"><b §id="row-{row.id}"></b></p>', '$id="`row-${row.id}`"'],
  ["<a §onClick={go}></a>", '@click="go"'],
  ["<a §className={slug}></a>", '$class="slug"'],
  ["<KidView §userName={slug} />", '$data-userName="slug"'],
]);

cases("foreign-attribute", "warning", [
  ["<a §on:click={go}></a>", '@click="go"'],
  ['<a §on:click|preventDefault="go"></a>', '@click="go"'],
  ['<a §v-on:click.stop="go"></a>', '@click="go"'],
  ['<a §(click)="go()"></a>', '@click="go()"'],
  ['<a §:title="slug"></a>', '$title="slug"'],
  ['<a §[title]="slug"></a>', '$title="slug"'],
  ['<KidView §v-bind:userName="slug" />', '$data-userName="slug"'],
  [`<p §v-if='slug == "a"'></p>`, `#if='slug == "a"'`],
  ['<template §v-if="on"><p></p></template>', '#if="on"'],
  ["<p §v-else></p>", "#else"],
  ['<p §v-for="(row, index) in rows"></p>', '#for="const row of rows" on the parent'],
  ['<p §*ngFor="let row of rows; index as i"></p>', '#for="const row of rows" on the parent'],
  ['<input §v-model.trim="slug">', '#bind="slug"'],
  ["<input §bind:value={slug}>", '#bind="slug"'],
  ["<p §class:on></p>", '$class="{ on: on }"'],
  ["<p §style:color={slug}></p>", '$style="color: slug"'],
  ['<label §htmlFor="a"></label>', "for"],
]);

cases("foreign-block", "error", [
  ["§{#if on}a{:else}b{/if}", '#if="on"'],
  ["§{#each rows as { id } (id)}a{/each}", '#for="const { id } of rows"'],
  ["§{:else if on}", '#else-if="on"'],
  ["§{@html slug}", '#markup="slug"'],
]);

cases("invalid-attribute-name", "error", [
  ["<a title=§{slug + slug}></a>", '$title="slug + slug"'],
  ["<a on:click=§{() => go()}></a>", '@click="() => go()"'],
  ["<a @click=§{() => go()}></a>", '@click="() => go()"'],
  ["<a §{slug}></a>", "$slug"],
  ["<a §{...rows}></a>", "each attribute"],
]);

test("braces and colons that are meant as they are get no warning", () => {
  const template = `<a href="/a/{unknown}" title="&#123;slug}" data-options='{"slug": 1}' data-state="{ slug: 1 }"
    onclick="if (a) { go() }" xml:lang="en">{/if/.test(slug)}</a><input pattern="[a-z]{3}\\p{slug}">`;
  assert.deepEqual(diagnose(template), []);
});

test("where the data has no type, a data attribute may hold any name that the template does not show", () => {
  const template = '<a href="/{a}" data-b={b} data-c="{c}" data-d="{d}">{c}</a>';
  assert.deepEqual(
    diagnose(template, "").map(({ fix }) => /\$[\w-]+/.exec(fix)[0]),
    ["$href", "$data-b", "$data-c"],
  );
});

test("a handler may be an assignment to an object pattern", () => {
  assert.deepEqual(diagnose('<a @click="({ title: slug } = { title: `a` })"></a>'), []);
});
