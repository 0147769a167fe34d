/** @jest-environment ./tests/behaviour/environment.js */
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

fixture("a row with a passive child can be taken out and put back later", {
  children: { PlainLabel: { head: "@Passive", template: "{text}", type: "{ text: string }" } },
  template: '<p #for="const label of labels"><PlainLabel $data="label" /></p>',
  type: "{ labels: { text: string }[] }",
  data: () => ({ labels: [{ text: "first" }, { text: "second" }] }),
  html: { once: ["first"] },
  async check(element, { window }) {
    const label = element.data.labels.shift();
    await new Promise((done) => setTimeout(done, 5));
    element.data.labels.push(label);
    expect(window.document.body.textContent).toBe("secondfirst");
  },
});
