/** @jest-environment ./tests/behaviour/environment.js */
// A child's code has loaded, and it has been used, before its owner's.
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const nextTimer = () => new Promise((done) => setTimeout(done));

/** @param use Gets the children, whose code is all that has loaded. */
const early = (name, use, spec) =>
  fixture(name, {
    ...spec,
    modes: ["hydration"],
    writesOnLoad: true,
    beforeLoad(tools) {
      tools.load("NoteEditor.prism");
      use([...(tools.$("main-component").shadowRoot ?? tools.window.document).querySelectorAll("note-editor")], tools);
    },
  });

const NoteEditor = {
  template: `<b>{name} {meta.score} {meta.at.getTime()} {[...meta.marks].join()} {meta.byId.get(1)?.text}</b>
    <template #for="const line of lines"><i>{line.text}</i></template>`,
};
const note = () => ({
  name: "a",
  meta: { score: 1, at: new Date(0), marks: new Set("m"), byId: new Map([[1, { text: "t", tag: "T" }]]) },
  lines: [..."xyz"].map((text) => ({ text, tag: text.toUpperCase() })),
});
const summary = (path) =>
  `<p>{${path}.meta.score} {${path}.meta.at.getTime()} {${path}.meta.marks.size} {${path}.meta.byId.get(1).tag}
    {${path}.lines.map((line) => line.text + (line.tag ?? "")).join()}</p>`;

const OWNERS = {
  "its own record": { template: `<NoteEditor $data="note" />${summary("note")}` },
  "a record that is in the data twice": { template: `<NoteEditor $data="note" />${summary("notes[0]")}` },
  "a spread of such a record": { template: `<NoteEditor $data="{ ...note }" />${summary("notes[0]")}` },
  "a computed record": { template: `<NoteEditor $data="notes.at(0)" />${summary("notes[0]")}` },
  "an outer record, in a row": {
    template: `<div #for="const n of once">{n}<NoteEditor $data="note" /></div>${summary("note")}`,
  },
  "a record, in a shadow root": {
    template: `<NoteEditor $data="note" />${summary("note")}`,
    head: "@Shadow",
    options: { declarativeShadowDOM: true },
  },
};
const data = (record = note()) => ({ note: record, notes: [record], once: [1] });

const REORDERINGS = {
  "in place": (record) => record.lines.splice(0, 3, record.lines[2], { text: "n" }, record.lines[1]),
  "by a new array": (record) => (record.lines = [record.lines[2], { text: "n" }, record.lines[1]]),
};

for (const [given, owner] of Object.entries(OWNERS)) {
  for (const [how, reorder] of Object.entries(REORDERINGS)) {
    // A field of a literal is the child's own.
    if (given.includes("spread") && how.includes("new")) continue;
    const write = ([{ data: record }]) => {
      record.name = "b";
      record.meta.score = 2;
      record.meta.at.setTime(5);
      record.meta.marks.add("k");
      record.meta.byId.get(1).text = "u";
      reorder(record);
    };
    early(`a child's writes to ${given} reach its owner, with rows moved ${how}`, write, {
      ...{ ...owner, data, children: { NoteEditor } },
      check(element) {
        const texts = [...(element.shadowRoot ?? element).querySelectorAll("b, i, p")].map((node) => node.textContent);
        expect(texts).toEqual(["b 2 5 m,k u", "z", "n", "y", "2 5 2 T zZ,n,yY"]);
      },
    });
  }
}

early(
  "two children each add to one record, and a third that only looked undoes nothing",
  ([first, second, third]) => {
    first.data.name = "b";
    first.data.lines.push({ text: "1" });
    second.data.lines.push({ text: "2" });
    void third.data;
  },
  {
    ...{ data, children: { NoteEditor }, template: '<NoteEditor $data="note" />'.repeat(3) },
    check(element, { texts }) {
      expect(texts("b").map(([name]) => name)).toEqual([..."bbb"]);
      expect(element.data.note.lines.map(({ text }) => text).sort()).toEqual([..."12xyz"]);
    },
  },
);

early("an early child's edit is not its sibling's default", ([, second]) => second.querySelector("input").click(), {
  children: { NoteEditor: { template: '<input type="checkbox" #bind="on">' } },
  template: '<form><NoteEditor $data="note" /><NoteEditor $data="note" /></form>',
  data: () => ({ note: { on: false } }),
  async check(element, { $, $$ }) {
    expect($$("input").map((box) => [box.checked, box.defaultChecked])).toEqual(Array(2).fill([true, false]));
    $("form").reset();
    await nextTimer();
    expect(element.data.note.on).toBe(false);
  },
});

fixture("a child in a shadow root waits for its owner's code before it does its work on load", {
  children: { UnitPicker: { template: '<select #bind="unit"><option>kg</option></select>' } },
  template: '<UnitPicker $data="parcel" />',
  ...{ head: "@Shadow", options: { declarativeShadowDOM: true }, modes: ["hydration"], writesOnLoad: true },
  data: () => ({ parcel: { unit: "oz" } }),
  beforeLoad({ load, $ }) {
    load("UnitPicker.prism");
    expect($("main-component").shadowRoot.querySelector("select").selectedIndex).toBe(0);
  },
  check: ({ shadowRoot }) => expect(shadowRoot.querySelector("select").selectedIndex).toBe(-1),
});

for (const [name, shown, row, lines] of [
  ["a field", "{line.text}", "{line.tag}", [{ text: "x", tag: "X" }]],
  ["the whole", "", "{line}", ["X"]],
])
  early(`its owner's rows show ${name} of items that it has read`, ([editor]) => [...editor.data.lines], {
    children: { NoteEditor: { template: `<p #for="const line of lines"><i>${shown}</i></p>` } },
    template: `<NoteEditor $data="note" /><div #for="const line of note.lines"><b>${row}</b></div>`,
    data: () => ({ note: { lines } }),
    check({ data }, { texts }) {
      const [line] = data.note.lines;
      expect([line.tag ?? line, texts("b")]).toEqual(["X", ["X"]]);
    },
  });

fixture("its rows turn out to be damaged only when its owner arrives", {
  children: { NoteEditor: { template: '<p #for="const line of lines"><i>{line.text}</i></p>' } },
  template: '<NoteEditor $data="{ lines }" />',
  body: "keys() { return Object.keys(this.data.lines[0]); }",
  data: () => ({ lines: [{ text: "x", tag: "X" }] }),
  modes: ["hydration"],
  writesOnLoad: true,
  beforeLoad({ $, load, errors }) {
    $("p").lastChild.remove();
    load("NoteEditor.prism");
    Reflect.get($("note-editor"), "data");
    load("main.prism");
    expect(errors.splice(0)).toHaveLength(1);
  },
  check: ({ data }) => expect(data.lines).toBeUndefined(),
});

const picker = {
  type: "{ options: { name: string }[]; into: { name: string }[] }",
  template: '<p #for="const option of options"><a @click="into.push(option)">{option.name}</a></p>',
};

for (const used of [0, 1]) {
  early(`child ${used} of two that are each given one list in two fields`, (children) => void children[used].data, {
    children: { NoteEditor: picker },
    type: "{ all: { name: string; note: string }[] }",
    template: '<NoteEditor $data="{ options: all, into: all }" /><b #for="const one of all">{one.note}</b>'.repeat(2),
    data: () => ({ all: [{ name: "a", note: "n" }] }),
    check(_, { $, texts }) {
      $("a").click();
      expect(texts("p, b")).toEqual(["aa", "nn", "aa", "nn"]);
    },
  });
}
