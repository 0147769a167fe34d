/** @jest-environment ./tests/behaviour/environment.js */
// The smallest programs for faults that the property tests found.
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

fixture("a branch with no content", {
  template: '<template #if="on"></template>{on}',
  data: () => ({ on: false }),
  check(element, { html }) {
    element.data.on = true;
    expect(html()).toBe("true");
  },
});

fixture("a select with no options leaves with its branch", {
  template: '<template #if="on"><select #bind="unit" #for="const u of units"><option>{u}</option></select></template>',
  data: () => ({ on: true, unit: "kg", units: [] }),
  check(element, { html }) {
    element.data.on = false;
    expect(html()).toBe("");
  },
});

fixture("an element that was added beside an empty text is not its value", {
  template: "<p>{note}</p>",
  type: "{ note?: string }",
  data: () => ({}),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => $("p").insertAdjacentHTML("beforeend", '<aside id="advert">7</aside>'),
  check: (element) => expect(element.data.note).toBe(undefined),
});

fixture("a text that was wrapped whole is read, and what was added beside it stays", {
  template: "<p>{note}</p>",
  data: () => ({ note: "tides" }),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => ($("p").innerHTML = '<mark class="hit">tides</mark><aside id="advert">7</aside>'),
  check(element, { $ }) {
    expect(element.data.note).toBe("tides");
    element.data.note = "moons";
    expect($("p").innerHTML).toBe('moons<aside id="advert">7</aside>');
  },
});

fixture("a row is dragged in an inner list while the outer rows sleep", {
  template: '<div #for="const a of items"><ul #for="const b of items"><li>{b.name}</li></ul></div>',
  data: () => ({ items: [{ name: "f" }, { name: "g" }] }),
  check(element, { $$, texts }) {
    $$("li")[3].after($$("li")[2]);
    element.data.items.reverse();
    expect(texts("li")).toEqual(["g", "f", "g", "f"]);
  },
});

fixture("a child's default is not its owner's data", {
  template: '<i #if="user.badge">badge</i><Badge $data="user" />{n}',
  children: { Badge: { template: "{badge}", head: '@Default({ badge: "new" })' } },
  data: () => ({ user: {}, n: 1 }),
  check(element, { $ }) {
    element.data.n++;
    expect([$("i"), element.textContent]).toEqual([null, "new2"]);
  },
});

fixture("a default from a module is found in that module's list", {
  template: "{PLANS.indexOf(plan)}/{plan === PLANS[1]}",
  head: "const PLANS = [{ seats: 1 }, { seats: 5 }];\n@Default({ plan: PLANS[1] })",
  data: () => ({}),
  shows: "1/true",
});

class Code {
  #text = "ab";
  get label() {
    return `#${this.#text}`;
  }
  pad(width) {
    return this.#text.padStart(width, ".");
  }
}

fixture("an instance that is declared to be a string, and used as what it is", {
  template: '<p #if="on">{link.search} {link instanceof URL} {code.label} {code.pad(3)}</p>',
  type: "{ on: boolean; link: string; code: string }",
  data: () => ({ on: false, link: new URL("https://example.com/?q=1"), code: new Code() }),
  check(element, { html }) {
    element.data.on = true;
    expect(html()).toBe("<p>?q=1 true #ab .ab</p>");
  },
});

fixture("a reset that leaves a password as it was writes nothing for it", {
  template: '<form><select #bind="code"><option>a</option></select><input type="password" #bind="code"></form>',
  data: () => ({ code: "g" }),
  async check(element, { $ }) {
    $("form").reset();
    await new Promise((done) => setTimeout(done));
    expect([element.data.code, $("input").value]).toEqual(["a", "a"]);
  },
});

fixture("an object that is in a list twice gets both of its rows back", {
  template: '<ul #for="const item of items"><li>{item.name}</li></ul>',
  data: () => ({ items: Array(2).fill({ name: "a" }) }),
  check({ data }, { $$ }) {
    const rows = $$("li");
    data.items.push(...data.items.splice(0));
    expect($$("li").map((row) => rows.includes(row))).toEqual([true, true]);
  },
});

fixture("writes do not throw once other code has emptied a list's container", {
  template: '<div #for="const item of items">{label}<i>{item.name}</i></div>',
  data: () => ({ label: "x", items: [{ name: "a" }, { name: "b" }] }),
  check({ data }, { $ }) {
    $("div").textContent = "blocked";
    data.label = "y";
    data.items = [{ name: "c" }];
    expect(data.items[0].name).toBe("c");
  },
});

fixture("a list that has lost its first marker is not read as empty", {
  template: '<p #for="const word of words">{word}<br></p>',
  data: () => ({ words: ["a"] }),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => $("p").firstChild.remove(),
  check(element, { errors }) {
    expect(element.data.words).toBe(undefined);
    expect(errors.splice(0)).toHaveLength(1);
  },
});

fixture("a list's element is told from a wrapper of the same tag around the next text", {
  template: '<span #for="const tag of tags"><b>{tag}</b></span>{on && on}',
  data: () => ({ tags: ["a"], on: false }),
  modes: ["hydration"],
  beforeLoad({ $ }) {
    $("span").nextSibling.remove();
    $("span").insertAdjacentHTML("afterend", '<span>false</span><aside id="advert">7</aside>');
  },
  check: (element) => expect([...element.data.tags]).toEqual(["a"]),
});

fixture("a row that was wrapped and then removed with its list is not taken for a copy", {
  template: '<ul #for="const tag of tags"><li>{tag}</li></ul>',
  data: () => ({ tags: ["a", "b"] }),
  modes: ["hydration"],
  check(element, { $, window: { document } }) {
    const [row, wrapper] = [$("li"), document.createElement("div")];
    row.replaceWith(wrapper);
    wrapper.append(row);
    $("ul").remove();
    expect([...element.data.tags]).toEqual(["a", "b"]);
  },
});

fixture("a translated text at the top of a shadow root is replaced after its neighbour has moved away", {
  template: "{name}<i></i>",
  head: "@Shadow",
  data: () => ({ name: "Ann" }),
  modes: ["client"],
  check({ data, shadowRoot }, { window: { document } }) {
    document.body.append(shadowRoot.lastChild);
    shadowRoot.firstChild.replaceWith(Object.assign(document.createElement("font"), { textContent: "Anne" }));
    data.name = "Bo";
    expect(shadowRoot.textContent).toBe("Bo");
  },
});

for (const tone of ["", undefined]) {
  fixture(`a class of ${JSON.stringify(tone)} after a static one is read back`, {
    template: '<i class="base" $class="tone"></i><b class="base" $class="look.tone"></b>',
    type: `{ tone${tone ?? "?"}: string; look: { tone${tone ?? "?"}: string } }`,
    data: () => ({ tone, look: { tone } }),
    check: ({ data }) => expect([data.tone, data.look.tone]).toEqual([tone, tone]),
  });
}

for (const wrapped of ["b", "b, i"]) {
  fixture(`a translated text is replaced after other code has wrapped ${wrapped}`, {
    template: "<b></b>{name}<i></i>",
    data: () => ({ name: "Ann" }),
    check(element, { $, $$, window: { document } }) {
      $("b").nextSibling.replaceWith(Object.assign(document.createElement("font"), { textContent: "Anne" }));
      for (const node of $$(wrapped)) {
        const wrapper = document.createElement("span");
        node.replaceWith(wrapper);
        wrapper.append(node);
      }
      element.data.name = "Bo";
      expect([element.textContent, element.childNodes[1].nodeValue]).toEqual(["Bo", "Bo"]);
    },
  });
}

fixture("a text is replaced whole where its neighbour has moved away and a stranger is between its pieces", {
  template: "<i></i>{name}",
  data: () => ({ name: "Ann" }),
  check(element, { $, window: { document } }) {
    element.data.name = "Anna";
    element.lastChild.splitText(1).before(Object.assign(document.createElement("aside"), { textContent: "7" }));
    document.body.append($("i"));
    element.data.name = "Bo";
    expect(element.textContent).toBe("Bo7");
  },
});

fixture("a text that was translated in place and then partly wrapped is replaced whole", {
  template: "{name}",
  data: () => ({ name: "Ann" }),
  check(element, { window: { document } }) {
    const [text, wrapper] = [element.firstChild, document.createElement("span")];
    text.data = "Hanna";
    text.splitText(3);
    text.replaceWith(wrapper);
    wrapper.append(text);
    element.data.name = "Bo";
    expect(element.textContent).toBe("Bo");
  },
});
