import assert from "node:assert/strict";
import { test } from "node:test";
import { check, markedProject } from "../tests/support/check.js";
import { filesOf } from "../tests/support/docs.js";

const VISIT = 'import { invalid, redirect, type ServerVisit } from "prism-sfc/router";';

const page = (name, route, body, template = "{title}") => `<template>${template}</template>
<script>
${VISIT}
@Page("${route}")
export class ${name} extends Component<{ title: string; problem?: string }> {
${body}
}
</script>`;

test("loads, actions, routes and the hook are typed", async (t) => {
  const project = markedProject(t, {
    ...filesOf("docs/server-code.md"),
    "right.prism": page(
      "RightPage",
      "/right/:slug",
      `@Server async load({ slug }, { locals, cookies }) { this.data.title = slug + locals.user + cookies.get("a"); }
      @Action async save(form, { params }) {
        if (!form.get("a")) return invalid({ problem: params.slug });
        if (!form.get("b")) return { title: "kept" };
        if (!form.get("c")) return new Response();
      }
      @Action leave(form: FormData, visit: ServerVisit) { redirect("/"); }
      @Action nothing() { console.log(import.meta.env.SSR, import.meta.env.PUBLIC_NAME); }`,
    ),
    "wrong.prism": page(
      "WrongPage",
      "/wrong/:slug",
      `«TS2322»@Server load({ id }: { id: string }) {}
      «TS2322»@Action typo() { return invalid({ problme: "a" }); }
      «TS2322»@Action async mistyped() { if (Math.random()) return { title: 1 }; }
      «TS2322»@Action text() { return "saved"; }
      «TS2322»@Action json(body: { title: string }) {}
      @Action untyped(form, { locals, params }) { form.«TS2339»title; locals.«TS2339»admin; params.«TS2339»id; }
      get secret() { return import.meta.env.«TS2339»SESSION_KEY; }`,
      '<form «unknown-action»#action="sav"></form>',
    ),
    "tags.route.ts": `${VISIT}
      export const path = "/tags/:name";
      export const GET = ({ params }: ServerVisit<{ name: string }>) => Response.json(params.name);
      export const «TS2322»PUT = ({ params }: ServerVisit<{ id: string }>) => Response.json(params.id);
      export async function «TS2322»POST(visit: ServerVisit) { return { tag: visit.«TS2551»param }; }`,
    "other/hooks.server.ts": `${VISIT}
      export async function «TS2322»handle(visit: ServerVisit, next: () => Promise<Response>) { await next(); }`,
    "twin.route.ts": 'export const path = «duplicate-route»"/tags/:id"; export const GET = () => new Response();',
  });
  const { places, output } = await check(project);
  assert.deepEqual(places.sort(), project.expected.sort(), output);
});
