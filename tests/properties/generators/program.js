import fc from "fast-check";
import { readsOf } from "./children.js";
import { HELPERS } from "./expressions.js";
import { GETTERS, METHODS } from "./members.js";
import { createRandom, seeds } from "./random.js";
import { RECORDS, declarations, isPortable } from "./schema.js";
import { Scope } from "./scope.js";
import { printNodes, trees } from "./template.js";

const COMPONENTS = [
  ["Main", "Data"],
  ["Outer", "Item"],
  ["Inner", "Item"],
  ["Leaf", "Meta"],
];
const DEFAULTS = {
  title: '"untitled"',
  count: "3",
  done: "true",
  words: '["w"]',
  stats: '{ score: 1, text: "t", born: new Date(0) }',
};
const LIES = { string: "number", number: "boolean", boolean: "string", Date: "string", "string[]": "number[]" };

/** Programs of up to four components. `portable` keeps to the types and expressions that every back end has. */
export const programs = ({ portable = false } = {}) =>
  fc.record({
    seed: seeds,
    portable: fc.constant(portable),
    templates: fc.tuple(
      trees(3, 4).filter((nodes) => nodes.length > 0),
      trees(2, 4),
      trees(2),
      trees(1),
    ),
    methods: fc.array(fc.noShrink(fc.noBias(fc.nat(METHODS.length - 1))), { maxLength: portable ? 0 : 2 }),
  });

const fieldsIn = (code) => Object.keys(RECORDS.Data).filter((field) => new RegExp(`\\b${field}\\b`).test(code));
const fileOf = ({ name }) => `${name.toLowerCase()}.prism`;

function rootScope(component, fields, getters) {
  const references = fields.map((field) => ({
    code: field,
    type: RECORDS[component.type][field],
    paths: [[field]],
    isWritable: true,
  }));
  // Only components that give it the same default show this field, because a default is written to a shared object.
  if (component.type === "Item") references.push({ code: "badge", type: "string?", paths: [] });
  return new Scope(component, []).with([...references, ...getters]);
}

function printComponent(component, { typing, usesBarrel, hasDefaults }) {
  const { name, type, template, imports, decorators, members = [] } = component;
  const lines = [
    ...[...imports].map((child) => `import { ${child.name} } from "./${usesBarrel ? "barrel" : fileOf(child)}";`),
    /shout|describe/.test(template) && 'import { describe, shout } from "./helpers";',
    typing !== "missing" &&
      `import type { ${type} } from "./${typing === "unresolvable" ? "nowhere" : "types"}";${typing === "wrong" ? " // Some of its types are wrong." : ""}`,
    `@TagName("x-${name.toLowerCase()}")`,
    /shout|describe/.test(template) && "@Globals(describe, shout)",
    hasDefaults && type === "Item" && '@Default({ badge: "default" })',
    ...decorators,
    `export class ${name} extends Component${typing === "missing" ? "" : `<${type}>`} {${members.map((member) => `\n  ${member}\n`).join("")}}`,
  ];
  return `<template>${template}</template>\n<script>\n${lines.filter(Boolean).join("\n")}\n</script>\n`;
}

/** The files of a program, and what the checks need to know of it. */
export function printProgram({ seed, portable, templates, methods: methodIndexes }) {
  const random = createRandom(seed);
  const typing = portable
    ? "declared"
    : random.pick(["declared", "declared", "declared", "missing", "unresolvable", "wrong"]);
  const settings = { typing, usesBarrel: random.oneIn(4), hasDefaults: random.oneIn(3) };
  // Few fields, so that several parts of a template meet at the same one.
  const candidates = Object.keys(RECORDS.Data).filter((field) => !portable || isPortable(RECORDS.Data[field]));
  const getters = portable || !random.oneIn(4) ? [] : [random.pick(GETTERS)];
  // A bundle observes dates only where a type allows for them.
  const methods = methodIndexes
    .map((index) => METHODS[index])
    .filter(({ body }) => typing !== "wrong" || !body.includes(".setUTC"));
  const chosen = [
    ...random.shuffle(candidates).slice(0, 1 + random.below(5)),
    random.pick(["items", "items", "user", "open"]),
  ];
  const fields = [...new Set([...chosen, ...[...getters, ...methods].flatMap(({ body }) => fieldsIn(body))])];

  const program = { typing, isPortable: portable, escapes: methods.some((method) => method.escapes), hasCopies: false };
  program.components = COMPONENTS.map(([name, type]) => {
    const decorators = [random.oneIn(10) && "@Shadow", type !== "Data" && random.oneIn(15) && "@Passive"].filter(
      Boolean,
    );
    return { name, type, program, decorators, reads: [], links: [], imports: new Set(), slots: new Set() };
  });
  const [main] = program.components;
  main.members = [
    ...getters.map(({ code, body }) => `get ${code}() { ${body} }`),
    ...methods.map(({ body }, index) => `method${index}() { ${body} }`),
  ];
  main.reads.push(...getters.flatMap((getter) => getter.reads));
  // Children first, as a parent fills the slots that they have.
  for (const [index, component] of [...program.components.entries()].reverse()) {
    const scope = index
      ? rootScope(component, Object.keys(RECORDS[component.type]), [])
      : rootScope(main, fields, getters);
    component.template = printNodes(templates[index], scope);
  }
  if (main.template.includes("caption("))
    main.members.push(
      `caption(item) { return item.name + this.data.${fields.includes("title") ? "title" : "unset"}; }`,
    );
  const defaults = settings.hasDefaults
    ? Object.fromEntries(Object.entries(DEFAULTS).filter(([field]) => fields.includes(field)))
    : {};
  const defaultsSource = `{ ${Object.entries(defaults)
    .map(([field, source]) => `${field}: ${source}`)
    .join(", ")} }`;
  if (settings.hasDefaults) main.decorators.push(`@Default(${defaultsSource})`);

  // A getter that the component does not use is there for other code, which may do anything with the result.
  if (getters.some(({ code }) => !new RegExp(`\\b${code}[.[}" ]`).test(main.template))) program.escapes = true;

  const used = new Set([main]);
  for (const component of used) component.imports.forEach((child) => used.add(child));
  // A primitive that nothing reads is not sent, so its row is made anew where the client's is reused. Only a passive child shows that.
  if ([...used].some(({ template }) => /#for="[^"]*(tags|words|grid)/.test(template))) {
    for (const component of used)
      component.decorators = component.decorators.filter((decorator) => decorator !== "@Passive");
  }
  const files = Object.fromEntries(
    [...used].map((component) => [fileOf(component), printComponent(component, settings)]),
  );
  files["types.ts"] = declarations(fields, typing === "wrong" ? (type) => LIES[type] ?? type : undefined);
  files["helpers.ts"] = HELPERS;
  files["barrel.ts"] = [...used]
    .slice(1)
    .map((child) => `export { ${child.name} } from "./${fileOf(child)}";`)
    .join("\n");
  return {
    files,
    fields,
    typing,
    defaults: defaultsSource,
    options: { declarativeShadowDOM: !random.oneIn(3), context: random.oneIn(12) ? "client" : "isomorphic" },
    /** The children's modules load, and their elements are used, before the root is defined. */
    loadsChildrenFirst: random.oneIn(6),
    hasProperties: [...used].some(({ template }) => template.includes(".someProperty")),
    hasShadow: [...used].some(({ decorators }) => decorators.includes("@Shadow")),
    reads: readsOf(main),
    methods: methods.map(({ body }) => body),
    /** The fields of SECRETS that must not be sent. */
    secrets: !program.escapes ? ["secret", "stowaway"] : typing === "declared" ? ["stowaway"] : [],
    /** Some child has data of its own, which the plain model knows nothing of. */
    hasCopies: program.hasCopies,
    hasPassive: [...used].some(({ decorators }) => decorators.includes("@Passive")),
  };
}
