/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

fixture("a handler is a method, a module function, an arrow or a statement", {
  head: "function outside(event: Event) { window.log.push(event.type); }",
  type: "{ count: number }",
  template:
    '<i @click="inside"></i><i @click="outside"></i><i @click="(event) => count += event.detail"></i><i @click="count++"></i><i @click="add(100)"></i><i @click="window.log.push(document.nodeType)"></i>{count}',
  body: "inside(event: Event) { window.log.push(this.localName, event.currentTarget.localName); }\nadd(n: number) { this.data.count += n; }",
  data: () => ({ count: 0 }),
  check: (element, { $$, fire, log }) => {
    for (const target of $$("i")) fire(target, "click", { detail: 10 });
    expect([element.textContent, log]).toEqual(["111", ["main-component", "i", "click", 9]]);
  },
});

fixture("the first event may be one that does not bubble, and its name keeps its case", {
  template: '<div @itemPicked="window.log.push(`outer`)"><p @itemPicked="pick"></p></div>',
  body: "pick(event: Event) { event.preventDefault(); window.log.push(event.currentTarget.localName); }",
  check: (_, { $, fire, log }) => {
    expect(fire($("p"), "itemPicked", { bubbles: false })).toBe(false);
    fire($("p"), "itempicked");
    fire($("p"), "itemPicked");
    expect(log).toEqual(["p", "p", "outer"]);
  },
});

fixture("a row's handler gets its current item and index", {
  template: '<ul #for="const [at, row] of rows.entries()"><li @click="remove(row, at)">{row.name}</li></ul>',
  type: "{ rows: { name: string }[] }",
  body: "remove(row, at: number) { window.log.push(at); this.data.rows.splice(this.data.rows.indexOf(row), 1); }",
  data: () => ({ rows: [{ name: "a" }, { name: "b" }, { name: "c" }] }),
  check: (_, { $$, log, texts }) => {
    $$("li")[1].click();
    $$("li")[1].click();
    expect([texts("li"), log]).toEqual([["a"], [1, 1]]);
  },
});

fixture("controls with handlers are disabled until the script runs, and only those are enabled", {
  modes: ["hydration"],
  template:
    '<button @click="n++">{n}</button><button disabled @click="n++"></button><button $disabled="busy" @click="n++"></button><button></button>',
  data: () => ({ n: 0, busy: true }),
  beforeLoad: ({ $$ }) => expect($$("button").map((button) => button.disabled)).toEqual([true, true, true, false]),
  check: (_, { $$ }) => expect($$("button").map((button) => button.disabled)).toEqual([false, true, true, false]),
});

fixture("disableEventElements can be turned off", {
  options: { disableEventElements: false },
  template: '<button @click="n++"></button>',
  html: { lacks: ["disabled"] },
});

fixture("#bind on text, number and textarea", {
  template:
    '<input id="t" #bind="user.name"><input id="n" type="number" #bind="age"><textarea #bind="bio"></textarea><p>{user.name}{age + 1}{bio}</p>',
  type: "{ user: { name: string }; age: number; bio: string }",
  data: () => ({ user: { name: "Ann" }, age: 3, bio: "\nhi" }),
  check: (element, { $, $$, type }) => {
    const values = () => $$("input, textarea").map((control) => control.value);
    expect(values()).toEqual(["Ann", "3", "\nhi"]);
    type("#t", "Bo");
    type("#n", "41");
    type("textarea", "!");
    expect($("p").textContent).toBe("Bo42!");
    element.data = { user: { name: "Cy" }, age: 5, bio: "" };
    expect(values()).toEqual(["Cy", "5", ""]);
  },
});

fixture("#bind on checkboxes and radio buttons", {
  template:
    '<input id="c" type="checkbox" #bind="on"><p #for="const n of [1, 2]"><input type="radio" name="r" $value="n" #bind="size"></p><b #for="const tag of [`x`, `y`]"><input type="checkbox" $value="tag" #bind="tags"></b>',
  type: "{ on: boolean; size: number; tags: string[] }",
  data: () => ({ on: false, size: 1, tags: ["x"] }),
  check: (element, { $$, snapshot }) => {
    const ticks = () =>
      $$("input")
        .map((control) => +control.checked)
        .join("");
    expect(ticks()).toBe("01010");
    for (const index of [0, 2, 4]) $$("input")[index].click();
    expect(snapshot(element.data)).toEqual({ on: true, size: 2, tags: ["x", "y"] });
    element.data = { on: false, size: 1, tags: ["y"] };
    expect(ticks()).toBe("01001");
  },
});

fixture("#bind on a select whose options come from a list", {
  template:
    '<select #bind="chosen" #for="const option of options"><option $value="option.id">{option.label}</option></select>',
  type: "{ chosen: number; options: { id: number; label: string }[] }",
  data: () => ({
    chosen: 2,
    options: [
      { id: 1, label: "a" },
      { id: 2, label: "b" },
      { id: 3, label: "c" },
    ],
  }),
  html: { once: ["selected"] },
  check: (element, { $, type }) => {
    expect($("select").value).toBe("2");
    type("select", "3");
    expect(element.data.chosen).toBe(3);
    element.data.chosen = 4;
    element.data.options.push({ id: 4, label: "d" });
    expect($("select").value).toBe("4");
  },
});

fixture("#bind on a row's own item keeps the control", {
  template: '<p #for="const word of words"><input #bind="word"></p>',
  type: "{ words: string[] }",
  data: () => ({ words: ["a", "b"] }),
  check: (element, { $, type, snapshot }) => {
    const input = $("input");
    type("input", "b");
    expect(snapshot(element.data.words)).toEqual(["b", "b"]);
    expect($("input")).toBe(input);
  },
});

fixture("what was typed or ticked before the script loaded is kept, and shown", {
  modes: ["hydration"],
  options: { disableEventElements: false },
  template:
    '<input #bind="query"><p #for="const row of rows"><input type="checkbox" #bind="row.on"><i>{row.on}</i></p><b>{query}</b>',
  type: "{ query: string; rows: { on: boolean }[] }",
  data: () => ({ query: "old", rows: [{ on: false }] }),
  writesOnLoad: true,
  beforeLoad: ({ $ }) => {
    $("input").value = "early";
    $("p input").checked = true;
  },
  check: async (_, { $, texts }) => {
    await new Promise((done) => setTimeout(done));
    expect([$("input").value, texts("i, b")]).toEqual(["early", ["true", "early"]]);
  },
});
