import { ANY, fieldOf, withLinks, type Shape } from "../../../../runtime/server/carry/shape.js";
import { stringLiteral } from "../syntax.js";

/** Several shapes of one value, as one. */
export interface Reading {
  /** Of its Rust static. */
  name: string;
  shapes: Shape[];
  fields: Map<string, Reading | undefined>;
  each?: Reading;
}

const EVERYTHING = "EVERYTHING";

export const optional = (code: string | undefined): string => (code === undefined ? "None" : `Some(${code})`);

export const referenceTo = (reading: Reading | undefined): string => optional(reading && `&${reading.name}`);

/** Works out every reading that a render can come to, as constant tables. */
export class Readings {
  private readonly ids = new Map<Shape, number>([[ANY, 0]]);
  private readonly known = new Map<string, Reading>();

  /** Nothing where none of the shapes reads the value. */
  of(given: (Shape | undefined)[]): Reading | undefined {
    const shapes = withLinks(given.filter((shape) => shape !== undefined)).filter((shape) => shape.read);
    if (!shapes.length) return undefined;
    const key = this.idsOf(shapes);
    const known = this.known.get(key);
    if (known) return known;
    const reading: Reading = {
      name: key === "0" ? EVERYTHING : `READING_${this.known.size + 1}`,
      shapes,
      fields: new Map(),
    };
    this.known.set(key, reading);
    const names = shapes.flatMap((shape) => Object.keys(shape.fields ?? {})).sort();
    // Through an object, which puts integer keys first.
    for (const name of Object.keys(Object.fromEntries(names.map((each) => [each, true])))) {
      reading.fields.set(name, this.of(shapes.flatMap((shape) => [fieldOf(shape, name), shape.each])));
    }
    reading.each = this.of(shapes.map((shape) => shape.each));
    return reading;
  }

  print(): string[] {
    return [...this.known].flatMap(([ids, { name, shapes, fields, each }]) => {
      const members = [
        `shapes: &[${ids}]`,
        `fields: &[${[...fields].map(([key, field]) => `(${stringLiteral(key)}, ${referenceTo(field)})`).join(", ")}]`,
        `each: ${referenceTo(each)}`,
        `members: &${(shapes.some((shape) => shape.collection) && each?.name) || EVERYTHING}`,
        `lists_keys: ${shapes.some((shape) => shape.each || shape.keys)}`,
        `is_defaulted: ${shapes.some((shape) => shape.defaulted)}`,
      ];
      return name === EVERYTHING ? [] : `static ${name}: Reading = Reading { ${members.join(", ")} };`;
    });
  }

  private idsOf(shapes: Shape[]): string {
    for (const shape of shapes) if (!this.ids.has(shape)) this.ids.set(shape, this.ids.size);
    return shapes
      .map((shape) => this.ids.get(shape)!)
      .sort((left, right) => left - right)
      .join(", ");
  }
}
