import type { Analysis, ChildNode, Source } from "../../../analyze/model.js";
import { constantDefaults } from "../../../analyze/plan/features.js";
import { itemPath, pascalCase, stringLiteral } from "../syntax.js";
import { A_FUNCTION } from "../types/definitions.js";
import { partsOf, type Type } from "../types/type.js";
import { Readings, optional, referenceTo, type Reading } from "./readings.js";
import { Shapes, partOf } from "./shapes.js";

export const PLANS_MODULE = "plans";

export interface Plan {
  path: string;
  reading: Reading;
}

const slice = (items: string[]): string => `&[${items.join(", ")}]`;

/** Each component's hydration plan, as the statics that the encoder of carried values goes by. */
export class Plans {
  private readonly readings = new Readings();
  private readonly shapes = new Map<Analysis, Shapes>();
  private readonly plans = new Map<Analysis, Plan | undefined>();
  private readonly statics: string[] = [];

  constructor(private readonly analysisOf: (child: ChildNode) => Analysis) {}

  /** Nothing where the browser reads no data. */
  of(analysis: Analysis): Plan | undefined {
    if (!this.plans.has(analysis)) this.plans.set(analysis, this.make(analysis));
    return this.plans.get(analysis);
  }

  /** For an element that is left empty, so that its markup holds nothing. */
  ofEmpty(analysis: Analysis): Plan | undefined {
    const reading = this.readings.of([this.shapesOf(analysis).root]);
    return reading && this.add(analysis, reading, [], [], []);
  }

  shapesOf(analysis: Analysis): Shapes {
    if (!this.shapes.has(analysis))
      this.shapes.set(analysis, new Shapes(analysis, (child) => this.shapesOf(this.analysisOf(child))));
    return this.shapes.get(analysis)!;
  }

  print(): string[][] {
    return [["use super::prism::plan::*;"], this.statics, this.readings.print()];
  }

  private make(analysis: Analysis): Plan | undefined {
    const reading = analysis.need.isUsed ? this.readings.of([this.shapesOf(analysis).root]) : undefined;
    const supplied = analysis.decorators.onGet.map(({ field }) => field.name);
    return reading && this.add(analysis, reading, analysis.view.region.sources, constantDefaults(analysis), supplied);
  }

  private add(
    { summary }: Analysis,
    reading: Reading,
    sources: Source[],
    constants: string[],
    supplied: string[],
  ): Plan {
    const name = `PLAN_${this.statics.length + 1}`;
    const members = [
      `reading: &${reading.name}`,
      `shown: &${this.shown(sources)}`,
      `constants: ${slice(constants.map(stringLiteral))}`,
      `supplied: ${slice(supplied.map(stringLiteral))}`,
    ];
    this.statics.push(`/// <${summary.tag}>\npub static ${name}: Plan = Plan { ${members.join(", ")} };`);
    return { path: itemPath(PLANS_MODULE, name), reading };
  }

  private shown(sources: Source[], depth = 0): string {
    const here = (kind: Source["kind"]): string =>
      slice(
        sources
          .filter((source) => source.kind === kind && source.keys.length === depth)
          .map((source) => `(${optional(source.fragment.flag?.toString())}, ${this.source(source)})`),
      );
    const fields = [...new Set(sources.flatMap(({ keys }) => keys.slice(depth, depth + 1)))].map(
      (key) =>
        `(${stringLiteral(key)}, ${this.shown(
          sources.filter(({ keys }) => keys[depth] === key),
          depth + 1,
        )})`,
    );
    return `Shown { values: ${here("value")}, fields: ${slice(fields)}, lists: ${here("list")}, children: ${here("child")} }`;
  }

  private source(source: Source): string {
    if (source.kind === "value") {
      const url = optional(
        source.isUrl ? `(${stringLiteral(source.prefix)}, ${stringLiteral(source.suffix)})` : undefined,
      );
      return `Source { codec: Codec::${pascalCase(source.codec)}, is_optional: ${source.isOptional}, url: ${url} }`;
    }
    if (source.kind === "list") {
      const { sources, takenLength } = source.loop.content.region;
      const record = optional(source.record === undefined ? undefined : `(${source.record}, ${takenLength})`);
      return `Rows { row: &${this.shown(sources)}, record: ${record} }`;
    }
    const { child, field, without } = source;
    const shapes = partOf([this.shapesOf(this.analysisOf(child)).forOwner], {
      steps: field === undefined ? [] : [field],
      without,
    });
    return `Child { reading: ${referenceTo(this.readings.of(shapes))}, is_object: ${field === undefined} }`;
  }
}

/** The fields that the browser reads but the structs lack, each with the reason. */
export function unsendableFields(root: Reading, data: Type): [path: string, reason: string][] {
  const found: [string, string][] = [];
  const seen = new Map<Type, Set<Reading>>();
  const visit = (reading: Reading | undefined, type: Type, path: string[]): void => {
    if (!reading || seen.get(type)?.has(reading)) return;
    seen.set(type, (seen.get(type) ?? new Set<Reading>()).add(reading));
    const at = (key: string): Reading | undefined => reading.fields.get(key) ?? reading.each;
    for (const [key, reason] of type.kind === "struct" ? type.omitted : []) {
      if (at(key) && reason !== A_FUNCTION) found.push([[...path, key].join("."), reason]);
    }
    if ("fields" in type) for (const [key, field] of type.fields) visit(at(key), field.type, [...path, key]);
    else {
      const isSameValue = type.kind === "optional" || type.kind === "choice" || type.kind === "variants";
      const below = isSameValue ? [reading] : [reading.each, ...reading.fields.values()];
      for (const part of partsOf(type)) for (const inner of below) visit(inner, part, path);
    }
  };
  visit(root, data, []);
  return found;
}
