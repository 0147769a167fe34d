// Apps of a few small components, most of them flat. They are quick to build, and reach what a sealed build does for the
// simplest components, and the ways in which one component wakes another.
import { createRandom } from "../generators/random.js";
import { STORIES, click, component, withShared } from "./written.js";

const KIT = {
  "node_modules/kit/package.json": "{}",
  "node_modules/kit/index.js": `const kept = new Set();
    export const keep = (record) => void kept.add(record);
    export const poke = () => kept.forEach((record) => record.score++);
    export const raise = (record) => void record.score++;`,
};
const CART = 'import { store } from "prism-sfc/runtime"; export const cart = store({ n: 0 });';

/** What each component can show, test and do, and the children that it may hold. */
const KINDS = {
  Main: {
    type: "{ heading: string; stories: Story[]; best: Story; team: { score: number; city: string } }",
    shown: ["heading", "best.score", "team.score", "team.city", "stories.length", "stories.map(({ score }) => score)"],
    tests: ["heading.length % 2", "best.score % 2", "team.city"],
    writes: ["heading += '!'", "best.score++", "team.score++", "stories[0].score++", "stories.reverse()"],
    record: "best",
    children: ["Row best", "Row { ...best }", "Row team", "Flat", "Flat { label: heading }", "Card", "rows", "rows"],
  },
  Row: {
    type: "Story",
    shown: ["title", "score", "score * 2", "id", "author.name"],
    tests: ["score % 2", "id > 1"],
    writes: ["score++", "score++", "title += '?'"],
    record: "this.data",
    children: ["Flat", "Flat { label: title }", "Flat { n: score }", "Card"],
  },
  Card: { type: "{ on?: boolean }", shown: ["on"], tests: ["on"], writes: ["on = !on"], children: ["Flat"] },
  Flat: {
    type: "{ n: number; on: boolean; label: string }",
    head: '@Default({ n: 0, on: true, label: "" })',
    shown: ["n", "n + 1", "on", "label", "label + n"],
    tests: ["on", "!on", "n % 2", "n > 1", "label"],
    writes: ["n++", "on = !on", "label = label ? '' : 'set'", "n++; on = n > 1"],
    children: [],
  },
};

/** What an app may have besides its data. Most have none or one. */
const EXTRAS = {
  unsteady: () => ({ shown: ["side()", "side()"], tests: ["side() === 'server'"] }),
  field: () => ({ shown: ["clicks"], writes: ["clicks++"] }),
  store: () => ({ shown: ["cart.n"], writes: ["cart.n++"] }),
  package: ({ record }) => ({
    shown: record ? [`keep(${record})`] : [],
    writes: [record ? `raise(${record})` : "poke()"],
  }),
};

function printTemplate(name, extras, random, used) {
  const kind = KINDS[name];
  // Rows wake apart only where their owner leaves the stories alone.
  const isPlain = name === "Main" && random.oneIn(2);
  const own = (key) => kind[key].filter((text) => !isPlain || !/score|best|team/.test(text));
  const all = (key) => [...own(key), ...extras.flatMap((extra) => EXTRAS[extra](kind)[key] ?? [])];
  const some = (depth, most) => Array.from({ length: 1 + random.below(most) }, () => piece(depth + 1)).join("");
  const child = (text, content) => {
    const [tag, ...data] = text.split(" ");
    used.add(tag);
    return `<${tag}${data.length ? ` $data="${data.join(" ")}"` : ""}>${tag === "Card" ? content() : ""}</${tag}>`;
  };
  const rows = (depth) => {
    const list = random.pick(["stories", "stories", "stories", "stories.filter(({ id }) => id > 1)"]);
    const beside = random.pick([
      () => "",
      () => "{story.score}",
      () => child("Flat { label: story.title }"),
      () => `<p>{${random.pick(all("shown"))}}</p>`,
      () => click(depth ? "story.score++" : "1"),
    ]);
    return `<ol #for="const story of ${list}"><li>${child("Row story")}${beside()}</li></ol>`;
  };
  const isQuiet = random.oneIn(3);
  const piece = (depth) => {
    const shown = random.pick(all("shown"));
    const choice = random.below(depth > 2 ? 5 : 10);
    if (choice < 2) return `<b>{${shown}}</b>`;
    if (choice < 3)
      return random.oneIn(2) ? `<i $title="${shown}">and {${random.pick(all("shown"))}}</i>` : `{${shown}} `;
    if (choice < 5) return isQuiet ? "<hr>" : click(random.pick([...all("writes"), "1"]));
    if (choice < 7 || !kind.children.length) {
      const otherwise = random.oneIn(2) ? `<div #else>${some(depth, 2)}</div>` : "";
      return `<div #if="${random.pick(all("tests"))}">${some(depth, 2)}</div>${otherwise}`;
    }
    const held = random.pick(own("children"));
    return held === "rows" ? rows(depth) : child(held, () => some(depth, 2));
  };
  const endings = {
    Main: () => random.pick([piece, rows, rows, () => child("Flat"), () => child(isPlain ? "Flat" : "Row best")])(0),
    Row: () => (random.oneIn(2) ? `{score}${click("score++")}` : ""),
    Card: () => "<div><slot></slot></div>",
  };
  return some(0, 3) + (endings[name]?.() ?? "");
}

export function printSmallApp(seed) {
  const random = createRandom(seed);
  const extras = Object.keys(EXTRAS).filter((name) => random.oneIn(name === "unsteady" ? 2 : 6));
  const files = withShared({ ...KIT, "cart.ts": CART });
  const used = new Set(["Main"]);
  for (const name of used) {
    const template = printTemplate(name, random.oneIn(3) ? [] : extras, random, used);
    const { type, head = "" } = KINDS[name];
    const imports = 'import { cart } from "./cart"; import { keep, poke, raise } from "kit";';
    const isPassive = !/@click|<[A-Z]|<slot/.test(template) && random.oneIn(4);
    const more = {
      head: `${imports} ${head} ${isPassive ? "@Passive" : ""}`,
      body: /clicks/.test(template) ? "clicks = 0;" : "",
    };
    Object.assign(files, component(name, type, template, more));
  }
  return { files, options: {} };
}

/** `best` and `team` may each be one of the stories, a story may be there twice, and two may have one author. */
export function printSmallVisit(_app, seed) {
  const random = createRandom(seed);
  const places = ["copy(0)", "copy(1)", "copy(2)", "stories[0]", "stories[1]"];
  const [best, team] = [0, 1].map(() => random.pick(places));
  const list = random.oneIn(4)
    ? random.pick(["[...stories, stories[1]]", "[...stories, { ...stories[1] }]"])
    : "stories";
  const data = `((stories, copy = (index) => structuredClone(stories[index])) =>
    ({ heading: "${random.pick(["News", "Old"])}", stories: ${list}, best: ${best}, team: ${team} }))(${STORIES})`;
  return { data, arrivesLate: random.oneIn(4), steps: Array.from({ length: 4 }, () => random.below(1e6)) };
}
