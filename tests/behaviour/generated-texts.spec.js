/** @jest-environment ./tests/behaviour/environment.js */
// The smallest programs for faults with texts and markers that the property tests found.
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

function wrap(node, html) {
  const holder = node.ownerDocument.createElement("div");
  holder.innerHTML = html;
  const wrapper = holder.firstChild;
  node.replaceWith(wrapper);
  wrapper.append(node);
  return wrapper;
}

function translate(text) {
  wrap(text, "<font></font>").innerHTML = "<font>übersetzt</font>";
}

fixture("a list is not taken for the branch around it, which has lost its first marker", {
  template:
    '<ul #for="const item of items"><li><template #if="item.on" #for="const kid of item.kids">{kid.name}<hr></template></li></ul>',
  data: () => ({ items: [{ on: true, kids: [{ name: "a" }, { name: "b" }] }] }),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => $("li").firstChild.remove(),
  check(element, { errors, html }) {
    const before = html();
    void element.data.items[0]?.kids;
    expect(errors.splice(0).map(String)).toEqual([expect.stringContaining("stays plain HTML")]);
    expect(html()).toBe(before);
  },
});

fixture("a split text at the end of a shadow root is replaced whole", {
  template: "{note}",
  head: "@Shadow",
  options: { declarativeShadowDOM: true },
  data: () => ({ note: "tides" }),
  modes: ["client", "hydration"],
  async check(element) {
    element.shadowRoot.firstChild.splitText(2);
    expect(element.data.note).toBe("tides");
    await new Promise((done) => setTimeout(done));
    element.data.note = "moons";
    expect(element.shadowRoot.textContent).toBe("moons");
  },
});

fixture("a split text whose neighbour has left is replaced whole, and the next text stays", {
  template: "<p>{first}<br>{second}</p>",
  data: () => ({ first: "tides", second: "des" }),
  modes: ["client", "hydration"],
  check(element, { $, window }) {
    expect(element.data.first).toBe("tides");
    $("p").firstChild.splitText(2);
    window.document.body.append($("br"));
    element.data.first = "moons ";
    expect($("p").textContent).toBe("moons des");
  },
});

for (const wrapper of ['<mark class="hit"></mark>', '<a href="tel:1"></a>', "<span></span>"]) {
  fixture(`a text that was partly put in ${wrapper} and then translated is replaced whole`, {
    template: "<p>{note}<br></p>",
    data: () => ({ note: "tides" }),
    modes: ["client", "hydration"],
    check(element, { $ }) {
      const pieces = [$("p").firstChild, $("p").firstChild.splitText(2)];
      wrap(pieces[1], wrapper);
      pieces.forEach(translate);
      $("br").insertAdjacentHTML("beforebegin", '<span class="badge"><font>neu</font></span>');
      element.data.note = "moons";
      expect($("p").textContent).toBe("moonsneu");
    },
  });
}

const changes = {
  split: (text) => text.splitText(2),
  "wrapped at its end": (text) => wrap(text.splitText(2), '<a href="tel:1"></a>'),
  "wrapped at its start": (text) => wrap(text.splitText(2).previousSibling, "<span></span>"),
  "wrapped whole": (text) => wrap(text, "<mark></mark>"),
  "split and translated": (text) => [text, text.splitText(2)].forEach(translate),
};

fixture("an element's only text follows its data in a bundle that does not hydrate, and additions stay", {
  template: "<p>{note}</p>".repeat(Object.keys(changes).length),
  options: { context: "client" },
  data: () => ({ note: "tides" }),
  modes: ["client"],
  check({ data }, { $$, texts }) {
    Object.values(changes).forEach((change, index) => {
      const paragraph = $$("p")[index];
      change(paragraph.firstChild);
      paragraph.insertAdjacentHTML("afterbegin", "<b>9</b><!--ti-->");
      paragraph.insertAdjacentHTML("beforeend", "<i>s</i>");
    });
    for (const note of ["moons", "", "waves", "dunes"]) {
      data.note = note;
      expect(texts("p")).toEqual(Object.keys(changes).map(() => `9${note}s`));
    }
  },
});
