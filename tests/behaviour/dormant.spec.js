/** @jest-environment ./tests/behaviour/environment.js */
// A list whose rows are not counted out until code reaches their array.
import { expect } from "@jest/globals";
import { build, fixture } from "./fixture.js";

const component = {
  children: { Vote: { template: '<b @click="count++">{count}</b>', type: "{ count: number }" } },
  template: `<ol #if="isOpen" #for="const poll of polls"><li $title="label"><Vote $data="poll" /></li></ol>`,
  type: "{ isOpen: boolean; label: string; polls: { count: number }[] }",
};
let built;
const dormant = (name, check) =>
  fixture(name, {
    built: () => (built ??= build(component)),
    data: () => ({ isOpen: true, label: "poll", polls: [10, 20, 30, 40, 50, 60].map((count) => ({ count })) }),
    modes: ["client", "hydration"],
    check(element, tools) {
      const counts = () => element.data.polls.map(({ count }) => count);
      return check(element, { ...tools, counts, votes: tools.$$("b") });
    },
  });

dormant("a click visits no other row, and its row then takes its place in the array", (element, tools) => {
  const { votes, $$, texts, counts } = tools;
  const visited = new Set();
  for (const row of [0, 1, 5].map((index) => $$("li")[index]))
    Object.defineProperty(row, "nodeType", { get: () => visited.add(row) && 1 });
  votes[3].click();
  votes[3].click();
  expect([votes[3].textContent, visited.size]).toEqual(["42", 0]);
  expect(counts()).toEqual([10, 20, 30, 42, 50, 60]);
  element.data.polls.reverse()[2].count++;
  expect([texts("b").join(), $$("b")[2]]).toEqual(["60,50,43,30,20,10", votes[3]]);
});

dormant("the array is replaced, or something else that the rows show", ({ data }, { votes, $$, texts }) => {
  votes[1].click();
  data.label = "new";
  expect($$("[title=new]")).toHaveLength(6);
  data.polls = [{ count: 1 }];
  expect(texts("b")).toEqual(["1"]);
});

dormant("the array is replaced first", ({ data }, { votes, texts }) => {
  votes[1].click();
  data.polls = [{ count: 1 }];
  expect(texts("b")).toEqual(["1"]);
});

dormant("the list leaves with its branch, and is read afterwards", ({ data }, { votes, texts, counts }) => {
  votes[1].click();
  data.isOpen = false;
  expect([texts("b"), counts()]).toEqual([[], [10, 21, 30, 40, 50, 60]]);
  data.polls.pop();
  data.isOpen = true;
  expect(texts("b").join()).toBe("10,21,30,40,50");
});

dormant("other code moves, replaces and takes away rows meanwhile", async (_, { votes, $, $$, counts, window }) => {
  const rows = $$("li");
  votes[0].click();
  $("ol").append(rows[0]);
  const advert = window.document.createElement("li");
  rows[2].replaceWith(advert);
  advert.click();
  window.document.body.append(rows[4]);
  await Promise.resolve();
  votes[4].click();
  expect(counts()).toEqual([11, 20, 30, 40, 51, 60]);
});

fixture("damage that shows only when the array is reached is reported, and the list is not taken for empty", {
  template: '<p #for="const line of lines"><b>{line}</b></p>',
  data: () => ({ lines: ["a", "b"] }),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => ($("b").outerHTML = "<i>a</i>"),
  check(element, { errors }) {
    expect([...element.data.lines]).toEqual([undefined, undefined]);
    expect(errors.splice(0).map(({ message }) => message)).toEqual([expect.stringContaining("stays plain HTML")]);
  },
});
