/** @jest-environment ./tests/behaviour/environment.js */
// Here an import takes no time. load.test.js has real chunks.
import { fixture } from "./fixture.js";

const modes = ["hydration"];
const isDefined = ({ window }, tag) => !!window.customElements.get(tag);
const NoteBox = { template: '<b $class="tone">{text}</b><slot></slot>', type: "{ text: string; tone: string }" };

fixture("an owner has its late child's data, and wakes without fetching it", {
  children: { NoteBox },
  template: '<i>{n}</i><NoteBox #load="interaction" $data="note" />',
  type: "{ n: number; note: { text: string; tone: string; secret: string } }",
  data: () => ({ n: 1, note: { text: "Tides", tone: "calm", secret: "hunter2" } }),
  modes: ["server", ...modes],
  html: { lacks: ["hunter2"] },
  check: ({ data }, tools) => {
    data.n++;
    expect([data.note.text, isDefined(tools, "note-box")]).toEqual(["Tides", false]);
    data.note = { text: "Winds", tone: "loud" };
    expect(tools.html(tools.$("note-box"))).toBe('<b class="loud">Winds</b>');
  },
});

fixture("slot content and early writes reach a late child", {
  children: { NoteBox },
  template: `<NoteBox #load="interaction" $data="{ text: 'a', tone: 'calm' }"><u $class="kind">{kind}</u></NoteBox>`,
  type: "{ kind: string }",
  data: () => ({ kind: "one" }),
  modes,
  check: (element, { $, html }) => {
    $("note-box").data = { text: "early" };
    element.data.kind = "two";
    expect(html($("note-box"))).toBe('<b class="calm">early</b><u class="two">two</u>');
  },
});

fixture("a late child that is passive, and one that listens by hand", {
  children: {
    StillBox: { head: "@Passive", template: "<b>{name}</b>", type: "{ name: string }" },
    KeyBox: {
      template: "<u>key</u>",
      body: "connected() { this.addEventListener('keyup', () => window.log.push('up')); }",
    },
  },
  template: '<i>{n}</i><StillBox #load="interaction" $data="{ name: user.name }" /><KeyBox #load="interaction" />',
  type: "{ n: number; user: { name: string } }",
  data: () => ({ n: 1, user: { name: "Ann" } }),
  modes,
  check: (element, { $, fire, log }) => {
    element.data.n++;
    $("b").click();
    fire($("u"), "keyup");
    expect([element.textContent, log]).toEqual(["2Annkey", ["up"]]);
  },
});
