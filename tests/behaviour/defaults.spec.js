/** @jest-environment ./tests/behaviour/environment.js */
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const box = (size, more = "", head = "") => ({
  head: `${head}\n@Default({ size: ${size}, tags: [] })`,
  template: `<b @click="window.log.push(this.data, size)">{size}</b><i @click="tags.push('t')">{tags.length}</i>${more}`,
});

fixture("a child's default shows in that child and in its own children, and nowhere else", {
  children: {
    BigBox: box(5, '<SmallBox $data="this.data" />', 'import { SmallBox } from "./SmallBox.prism";'),
    SmallBox: box(1),
    NoDefault: { template: "<b>{size}</b>" },
  },
  template: `<p>{item.size}|{item.tags?.length}|{Object.keys(item).filter((key) => item[key] !== undefined)}</p>
    <BigBox $data="item" /><SmallBox $data="item" /><NoDefault $data="item" />`,
  data: () => ({ item: { id: 1 } }),
  html: { has: ["<p>||id</p>"] },
  check({ data }, { $, texts, log }) {
    $("b").click();
    expect(log[0]).toBe(data.item);
    expect(log[1]).toBe(5);
    expect(texts("p, b")).toEqual(["||id", "5", "5", "1", ""]);
    data.item.size = 5;
    expect(texts("p, b")).toEqual(["5||id,size", "5", "5", "5", "5"]);
    $("i").click();
    expect(texts("p, i")).toEqual(["5|1|id,size,tags", "1", "1", "1"]);
  },
});

fixture("one child's default is not read back as another's value", {
  children: { BigBox: box(5), NoDefault: { template: "<b>{size}</b>" } },
  template: '<BigBox $data="item" /><NoDefault $data="item" />',
  data: () => ({ item: {} }),
  check(element, { texts }) {
    void element.data;
    expect(texts("b")).toEqual(["5", ""]);
  },
});
