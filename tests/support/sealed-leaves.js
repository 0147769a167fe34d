// The components of a sealed app, most of them lone leaves.
import { component } from "./components.js";

export const files = {
  "vote.prism": component("VoteBox", {
    template: `<h2>{title}</h2><p #if="isNew">is new</p><b>{score}</b><i>Seen {views} times</i><q $title="hint" $class="{ on: score > 120 }">{note}</q>
      <p><s>by</s> {author} <u>ago</u></p><template #if="canVote"><button @click="vote">up</button></template><em #if="isNew">{score + 1}</em>`,
    type: "{ title: string; isNew: boolean; canVote: boolean; score: number; views: number; note: string; hint: string; author: string }",
    body: 'vote() { this.data.score++; this.data.views *= 2; this.data.note += "!"; this.data.author += "!"; this.data.hint += "!"; }',
  }),
  "board.prism": component("TaskBoard", {
    template: `<h2>{title}</h2><p #if="isNew">is new</p><ol #for="const tag of tags"><li>{tag}</li></ol>
      <ul #for="const task of tasks"><li>{task.name}</li></ul><dl #for="const term of terms"><dt>{term.word}</dt><dd>{term.count}</dd></dl>
      <div #if="!isNew"><b>{score}</b></div><p>{title} has {score} points <q #if="isOpen">is open</q></p><button @click="add">add</button>`,
    type: `{ title: string; isNew: boolean; tags: string[]; tasks: { name: string }[]; terms: { word: string; count: number }[];
      score: number; isOpen: boolean }`,
    body: 'add() { this.data.tasks.push({ name: "new" }); this.data.terms[1].count++; this.data.score++; this.data.isOpen = false; }',
  }),
  "steps.prism": component("StepBox", {
    template: `<h2>{title}</h2><p #if="step < 1">The first <i>{note}</i></p><template #else-if="step < 2"><hr><u>{step} of 2</u></template>
      <q #else $title="note" $class="{ on: step > 1 }">At <s>step</s> {step}<em #if="isDone">is done</em></q><b>{score}</b>
      <div #if="score"><button @click="step++; score++; note += '!'; isDone = true">next</button></div>`,
    type: "{ title: string; step: number; score: number; note: string; isDone: boolean }",
  }),
  "poll.prism": component("PollBox", {
    template: `<h2>{title}</h2><q $title="hint" $class="{ on: picked }">is picked</q><ol #for="const option of options">
      <li $class="{ on: option.id == picked }"><u>{option.name}</u><template #if="option.isOpen"><b>{option.score}</b>
      <p><s #if="option.score > 121">is high</s></p><button @click="vote(option)" $disabled="option.score > 125">up</button></template></li></ol>`,
    type: "{ title: string; hint: string; picked: string; options: { id: string; name: string; isOpen: boolean; score: number }[] }",
    body: "vote(option) { option.score++; this.data.picked = option.id; this.data.hint += '!'; }",
  }),
  "rows.prism": component("RowsBox", {
    template: `<template #for="const tag of tags"><a @click="seen(tag)">{tag}</a></template>
      <ul #for="const [index, row] of rows.entries()"><li @click="seen(index, row.id, row.count++)">{row.count}</li></ul>`,
    head: "const seen = (...values: unknown[]) => { (window.seen ??= []).push(values); };",
    type: "{ tags: string[]; rows: { id: number; count: number }[] }",
  }),
  "post.prism": component("PostBox", {
    template: `<b>{post.stats.likes}</b><i>{post.author.name}</i><u>{editor?.name}</u><s #if="post.draft">draft</s>
      <ul #for="const reply of replies"><li>{reply.by.name}</li></ul>
      <button @click="like(post.stats); post.author.name += post.author === editor; delete post.draft">like</button>`,
    head: "interface Person { name: string } const like = (stats: { likes: number }) => { stats.likes++; };",
    type: "{ post: { stats: { likes: number }; author: Person; draft?: boolean }; editor?: Person; replies: { by: Person }[] }",
  }),
  "edit.prism": component("EditBox", {
    template: `<form #if="isOpen" @submit="event.preventDefault(); isOpen = false"><input name="remove" @blur="isOpen = false; blurs++"></form>
      <a #else @click="isOpen = true"><svg><circle #if="blurs" r="1" /></svg>edit {blurs}</a><i #if="isOpen" class="icon"></i>`,
    type: "{ isOpen: boolean; blurs: number }",
  }),
  "probe.prism": component("ValueProbe", {
    template: "<b>{count}</b><i>{text}</i><button @click=\"seen(count, text); count = 0; text = ''\">see</button>",
    head: "const seen = (count: number, text: string) => { window.seen = [count, text]; };",
    type: "{ count: number; text: string }",
  }),
  "host.prism": component("HostBox", {
    template: `<b #ref="out">{a ?? "none"}</b><input @focus="log(event.currentTarget.localName)"><hr>
      <button @click="run" $disabled="a == null">run</button>`,
    head: 'import { batch } from "prism-sfc/runtime"; @Default({ step: 2 })',
    type: "{ a?: number; step: number }",
    body: `#calls = 0; declare out: HTMLElement; log(entry: unknown) { (window.log ??= []).push(entry); }
      run() {
        batch(() => { this.data.a += this.data.step; this.log(this.out.textContent); });
        this.log(this.out.textContent);
        delete this.data.a;
        this.log(this.out.textContent + ++this.#calls + this.localName);
      }`,
  }),
  "cart.ts": 'import { store } from "prism-sfc/runtime"; export const cart = store({ count: 1 });',
  "cart.prism": component("CartBadge", {
    template: '<b>{cart.count * factor}</b><button @click="cart.count++">more</button>',
    head: 'import { cart } from "./cart.ts";',
    type: "{ factor: number }",
  }),
  "more.prism": component("MoreBox", {
    template: '<p #if="isOpen">more</p><button @click="isOpen = true">open</button>',
    body: "connected() {}",
  }),
  "static-page.prism": component("StaticPage", {
    template: '<MoreBox $data="{ isOpen: false }" />',
    head: 'import { MoreBox } from "./more.prism"; @Page("/static")',
  }),
  "page.prism": component("CountPage", {
    template:
      '<ul #for="const item of items"><li><ValueProbe $data="item" /></li></ul><b>{count}</b><button @click="count += step">up</button>',
    head: 'import { ValueProbe } from "./probe.prism"; @Page("/")',
    type: "{ count: number; step: number; items: { count: number; text: string }[] }",
  }),
};
export const sealed = Object.keys(files).filter((name) => name.endsWith(".prism") && name !== "more.prism");
files["main.js"] = sealed.map((name) => `import "./${name}";`).join("\n");
files["server.js"] = sealed.map((name) => `export * from "./${name}";`).join("\n");
