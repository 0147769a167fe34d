// Generated programs as whole apps, which nothing but their own events drives.
import { METHODS } from "../generators/members.js";
import { printProgram } from "../generators/program.js";
import { createRandom } from "../generators/random.js";
import { printScenario } from "../generators/scenario.js";

const META = "{ score: 7, text: 'new', born: new Date(0) }";

/**
 * Ways to write to an `Item`, for which `%` stands. Each is a handler's statement, with any members and other markup
 * that it needs.
 */
const WAYS = {
  direct: { click: "%.name += '!'" },
  nested: { click: "%.meta.score++" },
  replacing: { click: `%.meta = ${META}` },
  pattern: { click: "({ text: %.name } = { text: 'taken' })" },
  deleting: { click: "delete %.note" },
  computed: { click: "%[%.on ? 'name' : 'note'] = 'keyed'" },
  popping: { click: "%.tags.pop()" },
  shortening: { click: "%.tags.length = 0" },
  indexing: { click: "%.tags[0] = 'first'" },
  date: { click: "%.meta.born.setUTCFullYear(1999)" },
  assigning: { click: "Object.assign(%.meta, { text: 'merged' })" },
  escaping: { click: "Reflect.set(%.meta, 'text', 'reflected')" },
  boxed: { click: "Reflect.apply((box) => box.item.id++, null, [{ item: % }])" },
  tagged: { click: "((_, meta) => meta.score++)`${%.meta}`" },
  helper: { click: "rename(%)" },
  walking: { click: "for (let item = %; item; item = item.kids[0]) item.on = !item.on" },
  held: {
    click: "hold(); change()",
    members: "#held; hold() { this.#held = %.meta; } change() { this.#held.score += 2; }",
  },
  getter: { click: "metaOf.text = 'got'", members: "get metaOf() { return %.meta; }" },
  watched: { click: "rename(%)", members: "@onSet(WATCHED) noted() { %.on = true; }" },
  store: { click: "shared.count++", markup: "<u>{shared.count}</u>" },
  field: { click: "clicks++; %.on = !%.on", members: "clicks = 0;", markup: "<u>{%.on ? clicks : -clicks}</u>" },
  searching: { click: "const found = this.querySelector('[ssr]')?.data; if (found) found.name = found.text = 'found'" },
  self: { click: "Reflect.apply(function () { this.data.id = this.data.count = 5; }, this, [])" },
};

/** Writes to those of the root's fields that the programs' own handlers leave alone. */
const FIELD_WRITES = {
  prices: "prices.set('a', 9)",
  lookup: "for (const meta of lookup.values()) meta.text += '?'",
  marks: "marks.has('a') ? marks.clear() : marks.add('a')",
  byName:
    "delete byName.a; byName[`${Object.keys(byName).length}`] = structuredClone({ score: 1, text: 'x', born: new Date(0) })",
  grid: "grid[0]?.push(4)",
  words: "words.sort().reverse()",
  stats: "stats.score--",
  items: "items.at(-1) && items.at(-1).id++",
};

const SHARED = `import { store } from "prism-sfc/runtime";
export const shared = store({ count: 0 });
export function rename(item) { item.name += "~"; }`;

/** Where each component has an item, and a field whose change renames it. */
const ITEMS = {
  "main.prism": ["Main", "this.data.user", "user"],
  "outer.prism": ["Outer", "this.data", "name"],
  "inner.prism": ["Inner", "this.data", "name"],
};

const BUTTON = /<button type="button" data-by="\w+" @click="[^"]*">go<\/button>/g;
const button = (owner, statement) => `<button type="button" data-by="${owner}" @click="${statement}">go</button>`;

function extend(source, { markup = "", members = "", imports = "" }) {
  return source
    .replace("</template>\n<script>", () => `${markup}</template>\n<script>${imports}`)
    .replace(/}\n<\/script>/, () => `${members} }\n</script>`);
}

function addWay(source, [owner, item, watched], { click, members = "", markup = "" }) {
  const fill = (code) => code.replaceAll("%", item).replace("WATCHED", watched);
  const imports = /rename|shared/.test(click) ? '\nimport { rename, shared } from "./shared";' : "";
  return extend(source, { markup: fill(markup + button(owner, click)), members: fill(members), imports });
}

/** Most generated programs are one component, and an app should be several that show their data and share it. */
export function withChildren(raw) {
  const random = createRandom(raw.seed + 3);
  const node = (kind, ...children) => ({ kind, seed: random.below(1e9), children, others: [] });
  const holes = () => [node("hole"), node(random.pick(["hole", "attributes", "branch"]), node("hole"))];
  const child = () => node("child", ...holes().slice(random.below(3)));
  const some = (...nodes) => nodes.filter(() => random.oneIn(2));
  const added = [
    [...holes(), node(random.pick(["loop", "loop", "element", "branch"]), child()), ...some(child())],
    [...holes(), ...some(child(), node("slot"), node("button"))],
    [...holes(), ...some(node("slot", node("hole")), node("button"))],
    [...holes(), ...some(node("button"))],
    holes(),
  ];
  // Naming `user` gives the root an item.
  const methods = [...raw.methods.slice(1), METHODS.findIndex(({ body }) => body.includes("{ item: this.data.user }"))];
  return { ...raw, methods, templates: raw.templates.map((nodes, index) => [...nodes, ...added[index]]) };
}

const FRAME = `<template><h6>frame</h6><section><slot></slot></section></template>
<script>@TagName("x-frame") export class Frame extends Component<{}> {}</script>`;

/** Puts the whole template in the slot of a component that has nothing live of its own. */
function inFrame(source, random) {
  const [start, end] = random.oneIn(4) ? ["<Frame>", "</Frame>"] : ["<Frame><div>", "</div></Frame>"];
  const imports = '\nimport { Frame } from "./frame.prism";';
  return extend(source.replace("<template>", `<template>${start}`), { markup: end, imports });
}

export const WAY_NAMES = Object.keys(WAYS);

/** @param ways The names of those to choose from. */
export function printApp(raw, ways) {
  const program = printProgram(raw);
  const random = createRandom(raw.seed + 2);
  const files = { ...program.files, "shared.ts": SHARED };
  // With fewer writes, more is static.
  const keepsOneIn = random.pick([1, 2, 4, Infinity]);
  for (const name of Object.keys(files)) {
    const thin = (found) => (keepsOneIn < Infinity && random.oneIn(keepsOneIn) ? found : "<hr>");
    files[name] = files[name].replace(BUTTON, thin);
  }
  const calls = program.methods.flatMap((body, index) =>
    /return/.test(body) ? [] : button("Main", `method${index}()`),
  );
  const written = program.fields.filter((field) => field in FIELD_WRITES && random.oneIn(3));
  const writes = written.map((field) => button("Main", FIELD_WRITES[field]));
  files["main.prism"] = extend(files["main.prism"], { markup: [...calls, ...writes].join("") });
  for (const [name, place] of Object.entries(ITEMS)) {
    const hasItem = name === "main.prism" ? program.fields.includes("user") : name in files;
    if (hasItem && !files[name].includes("@Passive") && random.oneIn(2))
      files[name] = addWay(files[name], place, WAYS[random.pick(ways)]);
  }
  if (random.oneIn(3))
    Object.assign(files, { "main.prism": inFrame(files["main.prism"], random), "frame.prism": FRAME });
  return { ...program, files, options: { ...program.options, context: "isomorphic" } };
}

/** A scenario's data, and a seed for each use of a control. */
export function printVisit(app, raw) {
  const { data, arrivesLate } = printScenario(app, { ...raw, before: [], steps: [] });
  return { data, arrivesLate, steps: [raw.seed, ...raw.before, ...raw.steps] };
}
