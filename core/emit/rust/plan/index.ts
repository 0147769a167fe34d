import { JointNeed } from "../../../../runtime/server/carry/joint-need.js";
import { JoinedFingerprint, type Fingerprint } from "../../../../runtime/shared/fingerprint.js";
import type { Analysis, ChildNode } from "../../../analyze/model.js";
import type { ServerPlan, Shown } from "../../../analyze/render/model.js";
import { itemPath, pascalCase, stringLiteral } from "../syntax.js";
import { A_FUNCTION } from "../types/definitions.js";
import { partsOf, type Type } from "../types/type.js";
import { JointNeeds, PLANS_MODULE, optional, slice } from "./joint-needs.js";
import { LinkedNeeds } from "./needs.js";

export interface Plan {
  path: string;
  need: JointNeed;
}

const NOTHING_SHOWN: Shown = { values: [], lists: [], children: [], fields: [] };

/** Each component's plan, as the statics that the encoder of carried values goes by. */
export class Plans {
  readonly jointNeeds = new JointNeeds();
  private readonly needs = new Map<Analysis, LinkedNeeds>();
  private readonly plans = new Map<Analysis, Plan | undefined>();
  private readonly joined = new Map<Analysis, JoinedFingerprint>();
  private readonly statics: string[] = [];

  constructor(private readonly analysisOf: (child: ChildNode) => Analysis) {}

  /** Nothing where the browser reads no data. */
  of(analysis: Analysis): Plan | undefined {
    const { server } = analysis;
    if (server.carries && !this.plans.has(analysis)) this.plans.set(analysis, this.add(analysis, server));
    return this.plans.get(analysis);
  }

  /** For an element that is left empty, so that its markup holds nothing. */
  ofEmpty(analysis: Analysis): Plan | undefined {
    return this.add(analysis, { shown: NOTHING_SHOWN, constants: [], supplied: [], moduleDefaults: [] });
  }

  needsOf(analysis: Analysis): LinkedNeeds {
    if (!this.needs.has(analysis))
      this.needs.set(analysis, new LinkedNeeds(analysis.server.needs, (child) => this.needsOf(this.analysisOf(child))));
    return this.needs.get(analysis)!;
  }

  fingerprintOf(analysis: Analysis): Fingerprint {
    const { fingerprint, server } = analysis;
    const { children } = server.needs;
    if (children.length && !this.joined.has(analysis)) {
      const ofChildren = (): Fingerprint[] => children.map((child) => this.fingerprintOf(this.analysisOf(child)));
      this.joined.set(analysis, new JoinedFingerprint(fingerprint, ofChildren));
    }
    return this.joined.get(analysis) ?? fingerprint;
  }

  print(): string[][] {
    return [["use super::prism::plan::*;"], this.statics, this.jointNeeds.print()];
  }

  private add(
    analysis: Analysis,
    {
      shown,
      constants,
      supplied,
      moduleDefaults,
    }: Pick<ServerPlan, "shown" | "constants" | "supplied" | "moduleDefaults">,
  ): Plan | undefined {
    const needs = this.needsOf(analysis);
    const need = JointNeed.of([needs.own]);
    if (!need) return undefined;
    const tests = moduleDefaults.flatMap(({ field, isReference }) =>
      !isReference ? [] : field === undefined ? "true" : `key == ${stringLiteral(field)}`,
    );
    const name = `PLAN_${this.statics.length + 1}`;
    const members = [
      `need: ${this.jointNeeds.referenceTo(need)}`,
      `shown: &${this.shown(shown, needs)}`,
      `constants: ${slice(constants.map(stringLiteral))}`,
      `is_module_object: |key| ${tests.join(" || ") || "false"}`,
      `supplied: ${slice(supplied.map(stringLiteral))}`,
    ];
    this.statics.push(`/// <${analysis.summary.tag}>\npub static ${name}: Plan = Plan { ${members.join(", ")} };`);
    return { path: itemPath(PLANS_MODULE, name), need };
  }

  private shown(shown: Shown, needs: LinkedNeeds): string {
    const rendered = <Source extends { when?: number }>(sources: Source[], print: (source: Source) => string): string =>
      slice(sources.map((source) => `(${optional(source.when)}, ${print(source)})`));
    const values = rendered(shown.values, ({ codec, isOptional, url }) => {
      const around = optional(url && `(${url.map(stringLiteral).join(", ")})`);
      return `Source { codec: Codec::${pascalCase(codec)}, is_optional: ${isOptional}, url: ${around} }`;
    });
    const lists = rendered(shown.lists, ({ row, mark, marksPerRow }) => {
      const marks = optional(mark === undefined ? undefined : `(${mark}, ${marksPerRow})`);
      return `Rows { row: &${this.shown(row, needs)}, mark: ${marks} }`;
    });
    const children = rendered(shown.children, ({ recovers, isObject }) => {
      const need = this.jointNeeds.optionalReferenceTo(JointNeed.of(needs.ofChild(recovers)));
      return `Child { need: ${need}, is_object: ${isObject} }`;
    });
    const fields = slice(shown.fields.map(([key, field]) => `(${stringLiteral(key)}, ${this.shown(field, needs)})`));
    return `Shown { values: ${values}, fields: ${fields}, lists: ${lists}, children: ${children} }`;
  }
}

/** The fields that the browser reads but the structs lack, each with the reason. */
export function unsendableFields(root: JointNeed, data: Type): [path: string, reason: string][] {
  const found: [string, string][] = [];
  const seen = new Map<Type, Set<JointNeed>>();
  const visit = (need: JointNeed | undefined, type: Type, path: string[]): void => {
    if (!need || seen.get(type)?.has(need)) return;
    seen.set(type, (seen.get(type) ?? new Set<JointNeed>()).add(need));
    const at = (key: string): JointNeed | undefined => need.field(key);
    for (const [key, reason] of type.kind === "struct" ? type.omitted : []) {
      if (at(key) && reason !== A_FUNCTION) found.push([[...path, key].join("."), reason]);
    }
    if ("fields" in type) for (const [key, field] of type.fields) visit(at(key), field.type, [...path, key]);
    else {
      const isSameValue = type.kind === "optional" || type.kind === "choice" || type.kind === "variants";
      const below = isSameValue ? [need] : [need.each, ...need.fieldNames.map(at)];
      for (const part of partsOf(type)) for (const inner of below) visit(inner, part, path);
    }
  };
  visit(root, data, []);
  return found;
}
