import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { browserTest } from "./support/browser.js";
import { buildWithRollup } from "./support/bundlers.js";
import { createProject } from "./support/project.js";
import { serve } from "./support/server.js";

const FILES = {
  "count-badge.prism": `<template><button id="count" @click="count++">{count}</button></template>
    <script>export class CountBadge extends Component<{ count: number }> {}</script>`,
  "task-card.prism": `<template>
      <h2>{title}{note ?? ""}</h2>
      <p #for="const step of steps"><button @click="picked = step; step.done++">{step.name}:{step.done}</button></p>
      <button id="rename" @click="title += '!'; note = '?'"></button>
      <button id="forget" @click="delete this.data.note"></button>
      <button id="add" @click="steps.push({ name: 'c', done: 0 })"></button>
      <button id="reverse" @click="steps = steps.toReversed()"></button>
      <slot>Nothing</slot>
    </template>
    <script>
      export interface Step { name: string; done: number }
      export interface Task { title: string; note?: string; steps: Step[]; picked?: Step }
      export class TaskCard extends Component<Task> {}
    </script>`,
  "task-board.prism": `<template>
      <CountBadge $data="badge"></CountBadge>
      <TaskCard $data="task"><i>{hint}</i><b #if="badge.count > 1">many</b></TaskCard>
      <output>{badge.count} {task.title}{task.note ?? ""} {task.steps.map((step) => step.name + step.done).join()} {task.steps.indexOf(task.picked)}</output>
      <button id="edit" @click="task.steps[0].done += 10; task.steps.pop(); task.title = 'Own'; hint = 'later'"></button>
      <button id="replace" @click="task = { title: 'New', steps: [{ name: 'z', done: 0 }] }; badge = { count: 0 }"></button>
    </template>
    <script>
      import { CountBadge } from "./count-badge.prism";
      import { TaskCard, type Task } from "./task-card.prism";
      export class TaskBoard extends Component<{ badge: { count: number }; task: Task; hint: string }> {}
    </script>`,
};

const steps = ["a", "b"].map((name) => ({ name, done: 0 }));
const DATA = { badge: { count: 1 }, task: { title: "Wash", steps }, hint: "soon" };

/** What is clicked, and then what the owner's output and its children show. */
const STORY = [
  ["#count", "2 Wash a0,b0 -1", "2 Wash a:0 b:0 soon many"],
  ["#rename", "2 Wash!? a0,b0 -1", "2 Wash!? a:0 b:0 soon many"],
  ["#forget", "2 Wash! a0,b0 -1", "2 Wash! a:0 b:0 soon many"],
  ["p button:last-child", "2 Wash! a0,b1 1", "2 Wash! a:0 b:1 soon many"],
  ["#add", "2 Wash! a0,b1,c0 1", "2 Wash! a:0 b:1 c:0 soon many"],
  ["#reverse", "2 Wash! c0,b1,a0 1", "2 Wash! c:0 b:1 a:0 soon many"],
  ["#edit", "2 Own c10,b1 1", "2 Own c:10 b:1 later many"],
  ["#rename", "2 Own!? c10,b1 1", "2 Own!? c:10 b:1 later many"],
  ["#replace", "0 New z0 -1", "0 New z:0 later"],
  ["p button", "0 New z1 0", "0 New z:1 later"],
  ["#count", "1 New z1 0", "1 New z:1 later"],
];

const project = createProject({ after }, FILES);
const served = {};
for (const name of ["count-badge", "task-card", "task-board"])
  served[`${name}.js`] = (await buildWithRollup(project, { entry: `${name}.prism` })).js;
const { dir } = await buildWithRollup(project, { entry: "task-board.prism", options: { target: "server" } });
const html = (await import(pathToFileURL(`${dir}/main.mjs`))).renderTaskBoardComponent(DATA);

const CHILDREN = ["count-badge", "task-card"];

function clickAndLook(selector) {
  const textsIn = (element) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_ELEMENT);
    const texts = [];
    while (walker.nextNode()) if (!walker.currentNode.children.length) texts.push(walker.currentNode.textContent);
    return texts.filter(Boolean);
  };
  document.querySelector(selector).click();
  const children = [...document.querySelectorAll("count-badge, task-card")].flatMap(textsIn);
  return [selector, document.querySelector("output").textContent, children.join(" ")];
}

for (const [order, bundles] of [
  ["the owner's bundle first", ["task-board", ...CHILDREN]],
  ["the children's own bundles first", [...CHILDREN, "task-board"]],
]) {
  browserTest(`an owner and its children see each other's writes, with ${order}`, async (page, t) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    const scripts = bundles.map((name) => `<script type="module" src="${name}.js"></script>`).join("");
    const origin = await serve(t, { ...served, "server.html": scripts + html, "client.html": scripts });
    for (const side of ["client", "server"]) {
      await page.goto(`${origin}/${side}.html`);
      const create = (data) => document.body.append(Object.assign(document.createElement("task-board"), { data }));
      if (side === "client") await page.evaluate(create, DATA);
      for (const step of STORY)
        assert.deepEqual([side, await page.evaluate(clickAndLook, step[0]), errors], [side, step, []]);
    }
  });
}

browserTest("what a child wrote before its owner's bundle loaded reaches the owner", async (page, t) => {
  const scripts = CHILDREN.map((name) => `<script type="module" src="${name}.js"></script>`).join("");
  await page.goto(await serve(t, { ...served, "index.html": scripts + html }));
  for (const [selector] of STORY.slice(0, 4)) await page.evaluate(clickAndLook, selector);
  await page.evaluate(() => import("/task-board.js").then(() => {}));
  for (const step of STORY.slice(4)) assert.deepEqual(await page.evaluate(clickAndLook, step[0]), step);
});
