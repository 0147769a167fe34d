import { expression } from "./expressions.js";
import { RECORDS, isScalar, required } from "./schema.js";

const EMPTY = {
  Date: "new Date(0)",
  Meta: "{ score: 1, text: 't', born: new Date(0) }",
  "string[]": "['k']",
  "Item[]": "[]",
};

/** Notes that what `child` reads below `field`, or else of any field but those in `except`, is read of `reference`. */
function link(scope, child, reference, { field, except = [] } = {}) {
  scope.component.links.push({ child, paths: reference.paths, field, except });
  return reference.code;
}

function fieldValue(scope, random, child, field) {
  const type = RECORDS[child.type][field];
  const reference = scope.find(random, type);
  if (isScalar(type) && type !== "Date" && (!reference || random.oneIn(3))) {
    const { reads, links } = scope.component;
    const count = reads.length;
    const code = expression(scope, random, required(type));
    // Its inputs are needed only if the child reads the field.
    links.push({ child, field, paths: reads.splice(count) });
    return code;
  }
  return reference ? link(scope, child, reference, { field }) : EMPTY[type];
}

/** The name by which the scope's component uses `child`. */
export function useComponent(scope, child) {
  if (child === scope.component) return "This";
  scope.component.imports.add(child);
  return child.name;
}

/** The object `reference` with one field replaced by `code`, whose items are those of `source`. */
export function dataWithList(scope, child, reference, field, source, code) {
  scope.component.program.hasCopies = true;
  link(scope, child, source, { field });
  return `$data="{ ...${link(scope, child, reference, { except: [field] })}, ${field}: ${code} }"`;
}

/** The attributes that give a child its data: an object to share, a literal, a spread or single fields. */
export function childData(scope, random, child) {
  const { program } = scope.component;
  const object = scope.find(random, child.type);
  if (object && random.below(5) < 3) return `$data="${link(scope, child, object)}"`;

  program.hasCopies = true;
  const names = Object.keys(RECORDS[child.type]);
  const entries = (fields) => fields.map((field) => [field, fieldValue(scope, random, child, field)]);
  const literal = (fields) =>
    entries(fields)
      .map(([field, code]) => `${field}: ${code}`)
      .join(", ");
  if (object && !program.isPortable && random.oneIn(2)) {
    const except = [random.pick(names)];
    return `$data="{ ...${link(scope, child, object, { except })}, ${literal(except)} }"`;
  }
  return random.oneIn(3)
    ? entries(names)
        .map(([field, code]) => `$data-${field}="${code}"`)
        .join(" ")
    : `$data="{ ${literal(names)} }"`;
}

export const sharedData = (scope, child, reference) => `$data="${link(scope, child, reference)}"`;

/** The paths that a component reads, with those that its children read of what it gives them. */
export function readsOf(component, depth = 3) {
  const live = component.links.filter(({ child }) => depth && !child.decorators.includes("@Passive"));
  const inherited = live.flatMap(({ child, paths, field, except }) =>
    readsOf(child, depth - 1)
      .filter(([first]) => (field ? first === field : !except.includes(first)))
      .flatMap((read) => paths.map((path) => [...path, ...read.slice(field ? 1 : 0)])),
  );
  return [...new Map([...component.reads, ...inherited].map((path) => [path.join(), path])).values()];
}
