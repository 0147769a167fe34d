import fc from "fast-check";
import { readsOf } from "./children.js";
import { FAMILY_FIELDS } from "./families/index.js";
import { kidsWithWitnesses } from "./families/rows.js";
import { printFiles } from "./files.js";
import { GETTERS, METHODS } from "./members.js";
import { createRandom } from "./random.js";
import { RECORDS, fieldsOf, isPortable } from "./schema.js";
import { Scope } from "./scope.js";
import { seeds } from "./seeds.js";
import { printNodes, trees } from "./template.js";

const COMPONENTS = [
  ["Main", "Data"],
  ["Outer", "Item"],
  ["Inner", "Item"],
  ["Leaf", "Meta"],
  ["Card", "Goods"],
];
const DEFAULTS = {
  title: '"untitled"',
  count: "3",
  done: "true",
  words: '["w"]',
  stats: '{ score: 1, text: "t", born: new Date(0) }',
};

/**
 * Programs of a few components. `portable` keeps to the types and expressions that every back end has, and `families`
 * is an arbitrary for lists of the names in families/index.js.
 */
export const programs = ({ portable = false, families = fc.constant([]) } = {}) =>
  fc.record({
    seed: seeds,
    portable: fc.constant(portable),
    families,
    templates: fc.tuple(
      trees(3, 4).filter((nodes) => nodes.length > 0),
      trees(2, 4),
      trees(2),
      trees(1),
      trees(1),
    ),
    methods: fc.array(fc.noBias(fc.nat(METHODS.length - 1)), { maxLength: portable ? 0 : 2 }),
  });

const fieldsIn = (code) => Object.keys(RECORDS.Data).filter((field) => new RegExp(`\\b${field}\\b`).test(code));
const printObject = (entries) => `{ ${entries.map(([field, source]) => `${field}: ${source}`).join(", ")} }`;

function rootScope(component, fields, getters) {
  const references = fields.map((field) => ({
    code: field,
    type: fieldsOf(component.type)[field],
    paths: [[field]],
    isWritable: true,
  }));
  // It has no path, as the plain model knows nothing of a child's default.
  if (component.type === "Item") references.push({ code: "badge", type: "string?", paths: [] });
  return new Scope(component, []).with([...references, ...getters]);
}

function chooseTyping(random, { isPortable, families }) {
  if (isPortable) return "declared";
  const typing = random.pick(["declared", "declared", "declared", "missing", "unresolvable", "wrong"]);
  return families.includes("helpers") && random.oneIn(3) ? "derived" : typing;
}

/** Few fields, so that several parts of a template meet at the same one. */
function chooseFields(random, { isPortable: portable, families }, members) {
  const candidates = Object.keys(RECORDS.Data).filter((field) => !portable || isPortable(RECORDS.Data[field]));
  const chosen = [
    ...random.shuffle(candidates).slice(0, 1 + random.below(5)),
    random.pick(["items", "items", "user", "open"]),
    ...members.flatMap(({ body }) => fieldsIn(body)),
    ...families.flatMap((family) => FAMILY_FIELDS[family] ?? []),
  ];
  return [...new Set(chosen)];
}

function createComponent([name, type], program, random) {
  const isLooser = type !== "Data" && program.families.includes("helpers") && random.oneIn(2);
  const decorators = [
    random.oneIn(10) && "@Shadow",
    type !== "Data" && random.oneIn(15) && "@Passive",
    type === "Item" && program.hasDefaults && `@Default({ badge: "from ${name}" })`,
  ];
  return {
    ...{ name, type, program, reads: [], links: [], members: [], pickers: [], imports: new Set(), slots: new Set() },
    typing: isLooser ? random.pick(["missing", "any", "wider"]) : program.typing,
    decorators: decorators.filter(Boolean),
  };
}

/** What a child starts with, for the sake of its owner's nodes. */
function printOpening(scope) {
  const { name, type } = scope.component;
  const badge = scope.has("defaults") && type === "Item" ? "{badge}" : "";
  return badge + (scope.has("ties") && name === "Inner" ? kidsWithWitnesses(scope) : "");
}

/** The files of a program, and what the checks need to know of it. */
export function printProgram({ seed, portable, families, templates, methods: methodIndexes }) {
  const random = createRandom(seed);
  const program = { families, isPortable: portable, escapes: false, hasCopies: false, lacksTransport: false };
  program.typing = chooseTyping(random, program);
  program.hasDefaults = random.oneIn(3) || families.includes("defaults");
  const hasClasses = families.includes("instances");
  const settings = { usesBarrel: random.oneIn(4), importsFunctions: random.oneIn(2), hasClasses };
  const getters = portable || !random.oneIn(4) ? [] : [random.pick(GETTERS)];
  const methods = methodIndexes.map((index) => METHODS[index]);
  const fields = chooseFields(random, program, [...getters, ...methods]);

  program.components = COMPONENTS.filter(([, type]) => hasClasses || type !== "Goods").map((entry) =>
    createComponent(entry, program, random),
  );
  const [main] = program.components;
  main.members.push(
    ...getters.map(({ code, body }) => `get ${code}() { ${body} }`),
    ...methods.map(({ body }, index) => `method${index}() { ${body} }`),
  );
  main.reads.push(...getters.flatMap((getter) => getter.reads));
  // Children first, as a parent fills the slots that they have.
  for (const [index, component] of [...program.components.entries()].reverse()) {
    const scope = index
      ? rootScope(component, Object.keys(RECORDS[component.type]), [])
      : rootScope(main, fields, getters);
    component.template = printOpening(scope) + printNodes(templates[index], scope);
  }
  if (main.template.includes("caption("))
    main.members.push(
      `caption(item) { return item.name + this.data.${fields.includes("title") ? "title" : "unset"}; }`,
    );
  const defaults = Object.entries(DEFAULTS).filter(([field]) => program.hasDefaults && fields.includes(field));
  const allDefaults = main.hasPlan ? [...defaults, ["plan", "PLANS[1]"]] : defaults;
  if (allDefaults.length) main.decorators.push(`@Default(${printObject(allDefaults)})`);

  // A getter that the component does not use is there for other code, which may do anything with the result.
  if (getters.some(({ code }) => !new RegExp(`\\b${code}[.[}" ]`).test(main.template))) program.escapes = true;

  const used = new Set([main]);
  for (const component of used) component.imports.forEach((child) => used.add(child));
  const components = [...used];
  const isUsed = (decorator) => components.some(({ decorators }) => decorators.includes(decorator));
  const allTemplates = [...components.map(({ template }) => template), ...main.pickers.map(({ source }) => source)];
  const isTypeUnknown = ["missing", "unresolvable"].includes(program.typing);
  return {
    files: printFiles(components, fields, settings),
    templates: allTemplates.join(),
    families,
    fields,
    typing: program.typing,
    defaults: printObject(defaults),
    options: { declarativeShadowDOM: !random.oneIn(3), context: random.oneIn(12) ? "client" : "isomorphic" },
    /** The children's modules load, and their elements are used, before the root is defined. */
    loadsChildrenFirst: random.oneIn(6),
    hasProperties: allTemplates.some((template) => template.includes(".someProperty")),
    mayWakeOnLoad: main.hasPlan || isUsed("@Shadow") || /\.someProperty|<select|#portal/.test(allTemplates.join()),
    hasShadow: isUsed("@Shadow"),
    hasPassive: isUsed("@Passive"),
    reads: readsOf(main),
    methods: methods.map(({ body }) => body),
    /** The fields of SECRETS that must not be sent. */
    secrets: !program.escapes ? ["secret", "stowaway"] : isTypeUnknown ? [] : ["stowaway"],
    /** Some child has data of its own, which the plain model knows nothing of. */
    hasCopies: program.hasCopies,
    /**
     * The browser may need more of an instance than it is shown, so the server may refuse to render. That goes for a
     * `URL` too where it is declared to be a string and only handed on, as such a bundle has no way to revive one.
     */
    lacksTransport: program.lacksTransport || /someProperty="[\w.]*(code|link)"/.test(allTemplates.join()),
  };
}

/** The program as it was one deploy earlier: one of its templates had its nodes in another order, or other details. */
export function earlierVersion(raw) {
  const random = createRandom(raw.seed + 1);
  const changed = random.pick([0, 0, 0, 1, 2]);
  const reseed = ([first, ...rest]) => (first ? [{ ...first, seed: first.seed + 1 }, ...rest] : []);
  const change = (nodes) => (nodes.length > 1 && random.oneIn(2) ? nodes.toReversed() : reseed(nodes));
  return { ...raw, templates: raw.templates.map((nodes, index) => (index === changed ? change(nodes) : nodes)) };
}
