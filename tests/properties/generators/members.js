import { EACH } from "./schema.js";

/**
 * Methods for the root component. A scenario calls one on the element and on the plain model, and compares what they
 * return and what is rendered next. So each is a way to read or move data that the compiler has to follow.
 */
export const METHODS = [
  { body: "return this.data.title;" },
  { body: "const { count, hint = 'none' } = this.data; return [count, hint];" },
  { body: "const { data } = this; return data.user.meta.born;" },
  { body: "const self = this; return self.data.owner;" },
  { body: "const { user: { name, meta } } = this.data; return [name, meta.score];" },
  { body: "const { name, ...rest } = this.data.user; return [name, rest.id];" },
  { body: "const [first, ...rest] = this.data.items; return [first?.name, rest.map((x) => x.id)];" },
  {
    body: "let item = this.data.user; if (this.data.open) item = this.data.items[0]; return item?.note;",
  },
  { body: "let item = this.data.user; while (item.kids.length) item = item.kids[0]; return item.name;" },
  { body: "return (this.data.chosen ?? this.data.user).tags.join();" },
  {
    body: "const found = []; for (const item of this.data.items) found.push(item); return found.map((x) => x.name);",
  },
  { body: "let sum = 0; this.data.items.forEach((item, at, all) => { sum += all[at].id; }); return sum;" },
  {
    body: "const keys = []; for (const key in this.data.byName) keys.push(key, this.data.byName[key].score); return keys;",
  },
  { body: "const field = this.data.open ? 'name' : 'note'; return this.data.user[field];" },
  { body: "const nameOf = (item) => item.name; return this.data.items.map(nameOf);" },
  { body: "const walk = (item) => [item.id, item.kids.map(walk)]; return walk(this.data.user);" },
  { body: "const box = { item: this.data.user }; return box.item.on;" },
  {
    body: "return this.data.items.reduce((best, x) => (x.id > best.id ? x : best), this.data.user).name;",
  },
  { body: "return this.data.items.concat(this.data.others).map((x) => x.meta).map((x) => x.text);" },
  { body: "return Array.from(this.data.items, (x) => x.id);" },
  { body: "return this.data.grid.flat();" },
  { body: "return [...this.data.prices, ...this.data.marks];" },
  { body: "return { ...this.data.stats };" },
  { body: "return ['note' in this.data.user, Object.keys(this.data.stats)];" },
  { body: "return this.data.items.includes(this.data.chosen);" },
  { body: "this.data.count++; this.data.title += '.';" },
  { body: "this.data.hint ??= this.data.label;" },
  { body: "this.data.when.setUTCFullYear(2001);" },
  { body: "this.data.chosen = this.data.items[0];" },
  { body: "this.data.stats = this.data.user.meta;" },
  { body: "if (this.data.items.length) this.data.others.push(this.data.items.pop());" },
  { body: "this.data.items.unshift(...this.data.others.splice(0, 2));" },
  { body: "[this.data.items, this.data.others] = [this.data.others, this.data.items];" },
  { body: "this.data.items = this.data.items.filter((x) => x.on);" },
  { body: "this.data.items = this.data.items.map((x) => ({ ...x, on: !x.on }));" },
  { body: "this.data.items.sort((a, b) => (a.name < b.name ? -1 : 1));" },
  { body: "this.data.items = this.data.user.kids;" },
  { body: "this.data.user = { ...this.data.user, name: 'renamed' };" },
  { body: "Object.assign(this.data.stats, this.data.user.meta);" },
  { body: "for (const item of this.data.items) item.on = !item.on;" },
  { body: "this.data.words = this.data.items.map((x) => x.name);" },
];

/** Getters that the root's template may use. `paths` is where the value comes from, and `reads` what else is read. */
export const GETTERS = [
  {
    code: "lit",
    type: "Item[]",
    body: "return this.data.items.filter((x) => x.on);",
    paths: [],
    reads: [["items", EACH, "on"]],
  },
  {
    code: "current",
    type: "Item",
    body: "return this.data.chosen ?? this.data.user;",
    paths: [["user"]],
    reads: [["chosen"]],
  },
  { code: "double", type: "number", body: "return this.data.count * 2;", paths: [], reads: [["count"]] },
  {
    code: "heading",
    type: "string",
    body: "const { title, user } = this.data; return title + user.name;",
    paths: [],
    reads: [["title"], ["user", "name"]],
  },
];
