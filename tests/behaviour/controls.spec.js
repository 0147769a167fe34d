/** @jest-environment ./tests/behaviour/environment.js */

import { describe, expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const nextTask = () => new Promise((done) => setTimeout(done));

const form = {
  template: `<form>
      <input id="name" #bind="name"><input id="echo" #bind="name"><input id="age" #bind="age"><input id="unset" #bind="unset">
      <textarea #bind="bio"></textarea><input id="ok" type="checkbox" #bind="ok">
      <template #for="const tag of ['a', 'b']"><input $id="tag" type="checkbox" $value="tag" #bind="tags"></template>
      <input id="s" type="radio" name="size" value="s" #bind="size"><input id="l" type="radio" name="size" value="l" #bind="size">
      <input id="yes" type="radio" name="answer" value="yes" #bind="answer">
      <select #bind="unit"><option>kg</option><option>lb</option></select>
    </form>`,
  type: "{ name: string; age: number; unset?: string; bio: string; ok: boolean; tags: string[]; size: string; answer: string | null; unit: string }",
  data: () => ({ name: "Ann", age: 30, bio: "Hi", ok: false, tags: ["a"], size: "l", answer: null, unit: "lb" }),
};

function fillIn({ type, $ }) {
  for (const [control, text] of Object.entries({ "#name": "Bo", "#age": "31", textarea: "Typed", select: "kg" }))
    type(control, text);
  for (const control of ["#ok", "#a", "#b", "#s", "#yes"]) $(control).click();
}

describe("what a visitor does stays out of the markup", () => {
  fixture("so a reset brings back the first values, and the data follows", {
    ...form,
    async check(element, tools) {
      const { $, changesIn, snapshot } = tools;
      expect(changesIn(() => fillIn(tools))).toEqual([]);
      expect([$("#echo").value, snapshot(element.data)]).toEqual([
        "Bo",
        { name: "Bo", age: 31, bio: "Typed", ok: true, tags: ["b"], size: "s", answer: "yes", unit: "kg" },
      ]);
      $("form").reset();
      await nextTask();
      expect(snapshot(element.data)).toEqual(form.data());
      expect([$("#echo").value, $("#l").checked, $("#yes").checked]).toEqual(["Ann", true, false]);

      element.data.name = "Cy";
      $("form").addEventListener("reset", (event) => event.preventDefault());
      $("form").reset();
      await nextTask();
      expect([element.data.name, $("#name").value]).toEqual(["Cy", "Cy"]);
    },
  });

  fixture("a reset reaches a control of a child, and one in a shadow root", {
    template: '<form><Field $data="user" /></form><Inner $data="user" />',
    type: "{ user: { name: string; note: string } }",
    children: {
      Field: { template: '<input #bind="name">' },
      Inner: { head: "@Shadow", template: '<form><input #bind="note"></form>' },
    },
    data: () => ({ user: { name: "Ann", note: "n" } }),
    writesOnLoad: true,
    async check({ data: { user } }, { $ }) {
      Object.assign(user, { name: "Bo", note: "m" });
      $("form").reset();
      $("inner-component").shadowRoot.querySelector("form").reset();
      await nextTask();
      expect([user.name, user.note]).toEqual(["Ann", "n"]);
    },
  });

  fixture("also in a control that is made later to show it", {
    template: `<form><input #if="isShown" #bind="secret"><input #else type="password" #bind="secret"></form>
      <textarea $value="secret"></textarea>`,
    type: "{ secret: string; isShown: boolean }",
    data: () => ({ secret: "", isShown: false }),
    async check(element, { type, $ }) {
      type("input", "open sesame");
      for (const isShown of [true, false]) {
        element.data.isShown = isShown;
        expect([$("input").value, $("textarea").value]).toEqual(["open sesame", "open sesame"]);
        expect(element.innerHTML).not.toContain("sesame");
      }
      type("input", "other");
      $("form").reset();
      await nextTask();
      expect([$("input").value, element.data.secret]).toEqual(["", ""]);
    },
  });

  fixture("a first value that is kept out of the attribute still comes back on a reset", {
    template:
      '<form><input type="password" #bind="key"><input id="top" #bind="top"><p #for="const row of rows"><input #bind="row.n"></p></form>',
    type: "{ key: string; top: string; rows: { n: string }[] }",
    data: () => ({ key: "given", top: "", rows: [] }),
    async check({ data }, { type, $ }) {
      type("input", "");
      type("#top", "1");
      data.rows.push({ n: "1" });
      $("form").reset();
      await nextTask();
      expect([data.key, $("input").value, data.top, data.rows[0].n, $("p input").value]).toEqual([
        "given",
        "given",
        "",
        "1",
        "1",
      ]);
    },
  });

  fixture("and in rows that were asleep", {
    template: '<input id="top" #bind="text"><p #for="const row of rows"><input #bind="text">{row}</p>',
    type: "{ text: string; rows: number[] }",
    data: () => ({ text: "first", rows: [1] }),
    check({ data }, { $ }) {
      data.text = "second";
      expect([$("p input").value, $("p input").defaultValue]).toEqual(["second", "first"]);
    },
  });

  fixture("one-way bindings move the attribute for the program, and not for the visitor", {
    template: `<input id="text" $value="text" @input="text = event.target.value">
      <input id="a" type="radio" name="r" $checked="pick == 'a'" @change="pick = 'a'">
      <input id="b" type="radio" name="r" $checked="pick == 'b'" @change="pick = 'b'">`,
    type: "{ text: string; pick: string }",
    data: () => ({ text: "one", pick: "b" }),
    check({ data }, { $, $$, type, changesIn }) {
      Object.assign(data, { text: "two", pick: "a" });
      expect([$("#text").defaultValue, $$("[checked]")]).toEqual(["two", [$("#a")]]);
      const changes = changesIn(() => {
        type("#text", "three");
        $("#b").click();
      });
      expect([changes, data.text, data.pick]).toEqual([[], "three", "b"]);
      Object.assign(data, { text: "four", pick: "a" });
      expect([$("#text").value, $("#a").checked]).toEqual(["four", true]);
    },
  });
});

fixture("a control is not rewritten while it is edited into the same value", {
  template: '<input #bind="n"><textarea #bind="m"></textarea>',
  data: () => ({ n: 2.05, m: 1 }),
  check({ data }, { type, $ }) {
    for (const [control, field] of [
      ["input", "n"],
      ["textarea", "m"],
    ]) {
      for (const [text, value] of [
        ["2.0", 2],
        ["2.", 2],
        [" ", null],
        ["-", NaN],
        ["-0", -0],
        ["1e3", 1000],
      ]) {
        type(control, text);
        expect([$(control).value, data[field]]).toEqual([text, value]);
      }
      data[field] = 5;
      expect($(control).value).toBe("5");
    }
  },
});

fixture("a control is not rewritten during a composition, but after it", {
  template: '<input #bind="code">',
  type: "{ code: string }",
  body: "@onSet(code) upper(code: string) { this.data.code = code.toUpperCase(); }",
  data: () => ({ code: "" }),
  check({ data }, { $, fire, window }) {
    $("input").value = "ni";
    $("input").dispatchEvent(new window.InputEvent("input", { bubbles: true, isComposing: true }));
    expect([$("input").value, data.code]).toEqual(["ni", "NI"]);
    fire($("input"), "compositionend");
    expect($("input").value).toBe("NI");
  },
});

describe("a select", () => {
  fixture("shows no option while none matches, however its options change", {
    template: '<select #bind="unit" #for="const name of units"><option>{name}</option></select>',
    type: "{ unit: string; units: string[] }",
    data: () => ({ unit: "st", units: ["kg", "lb"] }),
    check(element, { $, type }) {
      const shown = [$("select").value];
      const { data } = element;
      const changes = [
        () => data.units.reverse(),
        () => data.units.push("oz"),
        () => data.units.push("st"),
        () => data.units.pop(),
        () => type("select", "oz"),
        () => data.units.shift(),
      ];
      for (const change of changes) {
        change();
        shown.push($("select").value);
      }
      expect([shown, data.unit]).toEqual([["", "", "", "st", "", "oz", "oz"], "oz"]);
    },
  });

  fixture("with $value keeps the visitor's pick until the data names another option", {
    template: '<select $value="unit" #for="const name of units"><option>{name}</option></select>',
    type: "{ unit: string; units: string[] }",
    data: () => ({ unit: "kg", units: ["kg", "lb"] }),
    check(element, { $, type }) {
      type("select", "lb");
      element.data.units.push("oz");
      expect($("select").value).toBe("lb");
      element.data.unit = "oz";
      expect($("select").value).toBe("oz");
    },
  });

  fixture("follows the data with options from #html", {
    template: '<select #bind="unit" #html="options"></select>',
    type: "{ unit: string; options: string }",
    data: () => ({ unit: "lb", options: "<option>kg</option><option>lb</option>" }),
    check(element, { $ }) {
      expect($("select").value).toBe("lb");
      element.data.options = "<option>oz</option><option>st</option><option>lb</option>";
      expect($("select").value).toBe("lb");
    },
  });
});

describe("a binding whose value has not changed writes nothing", () => {
  const own = '<details $open="open" $title="title" $hidden="hidden" $class="kind"></details><b @click="n++">{n}</b>';
  const type = "{ open: boolean; title: string; hidden: boolean; kind: string; n: number }";
  const data = () => ({ open: false, title: "t", hidden: false, kind: "k", n: 0 });
  for (const [name, template] of Object.entries({ leaf: own, tracked: `${own}<i #if="n > 9"></i>` })) {
    fixture(name, {
      ...{ template, type, data },
      check(element, { $ }) {
        $("b").click();
        const theirs = { open: true, title: "theirs", hidden: true, className: "theirs" };
        Object.assign($("details"), theirs);
        element.data = { ...data(), n: 5 };
        expect($("details")).toMatchObject(theirs);
      },
    });
    fixture(`${name}, toggled before the script loaded`, {
      ...{ template, type, data, modes: ["hydration"] },
      beforeLoad: ({ $ }) => ($("details").open = true),
      check(element, { $ }) {
        $("b").click();
        expect([$("details").open, element.data.open]).toEqual([true, false]);
      },
    });
  }

  fixture("a child that wakes because its owner opens it does open", {
    template: '<div #for="const row of rows"><Fold $data-open="chosen == row" /></div>',
    type: "{ rows: number[]; chosen: number }",
    children: { Fold: { template: '<details $open="open"></details>', type: "{ open: boolean }" } },
    data: () => ({ rows: [1, 2], chosen: 1 }),
    check({ data }, { $$ }) {
      data.chosen = 2;
      expect($$("details").map(({ open }) => open)).toEqual([false, true]);
    },
  });
});

describe("$class and $style touch only what they set", () => {
  const addTheirs = ({ $$ }) => {
    for (const element of $$("p")) {
      element.classList.add("theirs");
      element.style.setProperty("top", "1px", "important");
    }
  };
  const shown = ({ $$ }) =>
    $$("p").map(({ classList, style }) => [
      [...classList].sort().join(" "),
      [style.color, style.width, style.top, style.getPropertyPriority("top")].join(" "),
    ]);
  const rows = {
    template: `<div #for="const row of rows">
        <p class="row" $class="{ on: row == chosen }" style="width: 2px" $style="color: row == chosen ? 'red' : null"></p>
      </div>`,
    type: "{ rows: number[]; chosen: number }",
    data: () => ({ rows: [1, 2], chosen: 1 }),
  };
  const checkRows = (element, tools) => {
    element.data.chosen = 2;
    expect(shown(tools)).toEqual([
      ["row theirs", " 2px 1px important"],
      ["on row theirs", "red 2px 1px important"],
    ]);
  };
  fixture("in rows, added before the script loaded", {
    ...rows,
    modes: ["hydration"],
    beforeLoad: addTheirs,
    check: checkRows,
  });

  fixture("whole texts", {
    template: '<p $class="names" $style="css"></p>',
    type: "{ names?: string; css?: string }",
    data: () => ({ names: "a b", css: "color: red; width: 2px" }),
    check(element, tools) {
      const { data } = element;
      addTheirs(tools);
      tools.$("p").style.width = "9px";
      Object.assign(data, { names: "b c", css: "color: blue; width: 2px" });
      expect(shown(tools)).toEqual([["b c theirs", "blue 9px 1px important"]]);
      Object.assign(data, { names: undefined, css: undefined });
      expect(shown(tools)).toEqual([["theirs", "  1px important"]]);
    },
  });
});

describe("disableEventElements", () => {
  const button = (id, more = "") => `<button id="${id}" ${more} @click="n++"></button>`;
  fixture("leaves alone a control that is useful without a script", {
    modes: ["hydration"],
    template: `${button("plain")}${button("focused", "autofocus")}<form>${button("get")}${button("own", 'formaction="/x"')}</form>
      <form method="POST"><p #if="n == 0">${button("posts")}</p><Field /></form><form $action="'/' + n">${button("action")}</form>
      <Sheet>${button("slotted")}</Sheet>`,
    children: {
      Field: { template: button("child") },
      Sheet: { template: '<form action="/x"><slot></slot></form>' },
    },
    data: () => ({ n: 0 }),
    beforeLoad: ({ $$ }) => expect($$("[disabled]").map(({ id }) => id)).toEqual(["plain", "get"]),
  });
});
