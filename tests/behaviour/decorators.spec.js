/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

fixture("@Default fills what is not given, fresh for each instance", {
  head: '@Default({ n: 1, label: "x", tags: ["t"] })',
  template: '{n}{label}<p #for="const tag of tags">{tag}</p>',
  data: () => ({ n: undefined, label: null }),
  shows: "1<p>t</p>",
  check: ({ data }, { window, $, texts }) => {
    data.tags.push("u");
    $("body").append(window.document.createElement("main-component"));
    expect([texts("main-component"), data.label]).toEqual([["1tu", "1xt"], null]);
  },
});

fixture("a default that differs each time keeps the server's value", {
  head: "@Default({ seed: Math.random() })",
  template: "{seed * 2}",
  type: "{ seed: number }",
  check: (element) => {
    const shown = element.textContent;
    expect(`${element.data.seed * 2}`).toBe(shown);
    expect(element.textContent).toBe(shown);
  },
});

fixture("a child's default does not become the parent's value", {
  children: { SizeBox: { head: "@Default({ size: 5 })", template: "{size}", type: "{ size: number }" } },
  template: '<SizeBox $data="{ size }" />',
  type: "{ size?: number }",
  data: () => ({}),
  shows: "<size-box>5</size-box>",
  check: (element) => {
    expect(element.data.size).toBeUndefined();
    element.data.size = 1;
    element.data.size = undefined;
    expect(element.textContent).toBe("5");
  },
});

fixture("@Attributes are typed, observed, and properties too", {
  head: "@Default({ maxItems: 1 })\n@Attributes(maxItems, open, label)",
  template: "{maxItems + 1} {open} {label}",
  type: "{ maxItems: number; open: boolean; label: string }",
  data: () => ({ open: false, label: "a" }),
  shows: "2 false a",
  check: (element) => {
    element.setAttribute("max-items", "4");
    element.setAttribute("open", "");
    element.label += "b";
    expect([element.textContent, element.maxItems]).toEqual(["5 true ab", 4]);
    element.removeAttribute("max-items");
    expect(element.textContent).toBe("2 true ab");
  },
});

fixture("@Attributes work from a parent's template", {
  children: { StepBox: { head: "@Attributes(step)", template: "{step + 1}", type: "{ step: number }" } },
  template: '<StepBox step="1" /><StepBox $step="n" />',
  data: () => ({ n: 2 }),
  check: (element) => {
    expect(element.textContent).toBe("23");
    element.data.n++;
    expect(element.textContent).toBe("24");
  },
});

fixture("@Passive renders once and carries nothing", {
  head: "@Passive",
  template: '<p #if="open">{hidden}</p>{a + b}',
  data: () => ({ open: false, hidden: "unsent", a: 1000, b: 234 }),
  shows: "1234",
  html: { lacks: ["unsent", "1000"] },
  check: (element) => {
    element.data = { a: 1, open: true };
    expect(element.textContent).toBe("1234");
  },
});

fixture("a passive child can be rendered again by its owner", {
  children: { PlainLabel: { head: "@Passive", template: "{text}", type: "{ text: string }" } },
  template: '<PlainLabel #if="open" $data="label" />',
  data: () => ({ open: true, label: { text: "kept" } }),
  check: (element) => {
    element.data.open = false;
    element.data.open = true;
    expect(element.textContent).toBe("kept");
  },
});

fixture("a live child of a passive component keeps its state", {
  children: { ClickCount: { template: '<b @click="n++">{n + offset}</b>', type: "{ n: number; offset: number }" } },
  head: "@Passive",
  template: '<ClickCount $data="{ n: start * 2, offset }" />',
  data: () => ({ start: 2, offset: 10 }),
  check: (element, { $ }) => {
    $("b").click();
    expect(element.textContent).toBe("15");
  },
});

fixture("@Carry sends what nothing reads, and raw HTML as it was", {
  head: "@Carry(user, body)",
  template: '<div #html="body"></div>',
  type: "{ user: { id: number }; body: string; other: string }",
  data: () => ({ user: { id: 7 }, body: "<B>x</B>", other: "unsent" }),
  html: { lacks: ["unsent"] },
  check: ({ data }) => expect([data.user.id, data.body]).toEqual([7, "<B>x</B>"]),
});

fixture("@Globals makes a name the module's where there is no type", {
  head: "const double = (n: number) => n * 2;\n@Globals(double)",
  template: "{double(n)}",
  data: () => ({ n: 2 }),
  shows: "4",
  check: (element) => {
    element.data.n++;
    expect(element.textContent).toBe("6");
  },
});

fixture("@onSet is called after each change, with the DOM current", {
  template: "{n}",
  type: "{ n: number; tags: string[] }",
  body: "@onSet(n)\nchanged(n: number) { window.log.push([n, this.textContent]); }\n@onSet(tags)\ntagged(tags: string[]) { window.log.push(tags.join()); }",
  data: () => ({ n: 1, tags: ["a"] }),
  check: ({ data }, { log }) => {
    data.n = 1;
    data.n = 2;
    data.tags.push("b");
    expect(log).toEqual([[2, "2"], "a,b"]);
  },
});

fixture("@onGet supplies a field once at hydration, in place of carrying it", {
  template: "{token.length}",
  type: "{ token: string }",
  body: "@onGet(token)\nreadToken() { window.log.push('asked'); return 'stored'; }",
  data: () => ({ token: "unsent" }),
  html: { lacks: ["unsent"] },
  check: (element, { log, mode }) => {
    expect(log).toEqual([]);
    const expected = mode === "client" ? ["unsent", "unsent", []] : ["stored", "stored", ["asked"]];
    expect([element.data.token, element.data.token, log]).toEqual(expected);
  },
});

fixture("@NoSSRData renders on the server from the defaults alone", {
  modes: ["server", "hydration"],
  head: '@NoSSRData\n@Default({ name: "guest" })',
  template: "{name}",
  data: () => ({ name: "unsent" }),
  shows: "guest",
  html: { lacks: ["unsent"] },
  check: ({ data }) => expect(data.name).toBe("guest"),
});

fixture("decorators for Rust output change nothing here", {
  head: "// @useRustStatement fn up(s: &str) -> String { s.to_uppercase() }\nfunction up(s: string) { return s.toUpperCase(); }\n@WithCapacity(800)",
  template: "{up(word)}",
  type: "{ word: string }",
  data: () => ({ word: "a" }),
  shows: "A",
});
