import { RECORDS, isScalar, required } from "./schema.js";

/**
 * A reference is a value that a template can name: its `code`, its `type`, and the `paths` in the component's data that
 * it may come from. Recording those as code is printed tells the checks what the browser must be able to read, without
 * asking the compiler.
 */
export const below = (reference, key, type, code) => ({
  code,
  type,
  paths: reference.paths.map((path) => [...path, key]),
  isWritable: reference.isWritable,
});

/** The reference and those to its fields. */
export function withFields(reference) {
  const dot = reference.type.endsWith("?") ? "?." : ".";
  const isUncertain = dot === "?." || reference.isUncertain;
  const fields = Object.entries(RECORDS[required(reference.type)] ?? {}).flatMap(([name, type]) =>
    withFields({ ...below(reference, name, type, `${reference.code}${dot}${name}`), isUncertain }),
  );
  // What `?.` may cut short is only shown or tested.
  return [reference, ...fields.filter((field) => !field.isUncertain || isScalar(field.type))];
}

/** What one place in a template can see, and the component that it belongs to. */
export class Scope {
  constructor(component, layers, loops = 0) {
    Object.assign(this, { component, layers, loops });
  }

  with(references, loops = this.loops) {
    return new Scope(this.component, [references.flatMap(withFields), ...this.layers], loops);
  }

  /** The same place, where only these references are used. */
  only(references) {
    return new Scope(this.component, [], this.loops).with(references);
  }

  /** A reference that `accepts` takes, more likely from an inner layer. */
  find(random, accepts) {
    const test = typeof accepts === "string" ? ({ type, isUncertain }) => type === accepts && !isUncertain : accepts;
    const layers = this.layers.map((layer) => layer.filter(test)).filter((layer) => layer.length);
    return random.pick(layers.find(() => !random.oneIn(3)) ?? layers.flat());
  }

  /** Notes that the reference, or a path below it, is read. Gives its code. */
  read(reference, ...keys) {
    this.component.reads.push(...reference.paths.map((path) => [...path, ...keys]));
    return reference.code;
  }

  /** Whether the program belongs to a family. */
  has(family) {
    return this.component.program.families.includes(family);
  }

  /** As `read`, where the value goes to code that the compiler need not follow. */
  escape(reference, ...keys) {
    this.component.program.escapes = true;
    return this.read(reference, ...keys);
  }
}
