/** @jest-environment ./tests/behaviour/environment.js */
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const keysOf = (object) => Object.keys(object).join();

fixture("an absent field stays absent wherever code can list the keys", {
  children: { RowView: { template: '<i $title="`<${note}>`" #if="!hidden"></i>', head: "@Default({ note: '' })" } },
  type: "{ rows: { name: string; done?: boolean; count: number }[]; other: { id: number }; open?: boolean }",
  template:
    '<template #for="const row of rows"><p $hidden="row.done">{row.name}{row.count}</p></template><RowView $data="other" /><b #if="open"></b>',
  body: "save() { window.log.push(this.data); }",
  data: () => ({ rows: [{ name: "Ann" }, { name: "Bo", done: true, count: 1 }], other: { id: 1 } }),
  html: { once: ["Bo"] },
  check({ data }, { texts }) {
    expect([data, ...data.rows].map(keysOf)).toEqual(["rows,other", "name", "name,done,count"]);
    data.rows[0].name = "Al";
    expect(texts("p")).toEqual(["Al", "Bo1"]);
  },
});

fixture("a date in two places is one where code compares dates", {
  type: "{ days: Date[]; chosen: Date }",
  template: '<template #for="const day of days"><b $title="day">{day === chosen}</b></template>',
  data() {
    const days = [new Date(0), new Date(0)];
    return { days, chosen: days[1] };
  },
  check({ data }, { texts }) {
    expect(data.days.indexOf(data.chosen)).toBe(1);
    expect(texts("b")).toEqual(["false", "true"]);
  },
});

const sameDate = () => ((start) => ({ start, end: start }))(new Date(0));

fixture("a date in two places is one where code changes a date", {
  type: "{ start: Date; end: Date }",
  template: '<b>{start}</b><b @click="end.setTime(1)">{end}</b>',
  data: sameDate,
  check(_, { $$, texts }) {
    $$("b")[1].click();
    expect(texts("b")).toEqual([new Date(1).toJSON(), new Date(1).toJSON()]);
  },
});

fixture("a date that is only shown costs nothing for being in two places", {
  type: "{ start: Date; end: Date }",
  template: "<b>{start}</b><b>{end}</b>",
  data: sameDate,
  html: { lacks: ["{"] },
  modes: ["server"],
});
