import { needsWithin } from "../../../../runtime/server/carry/bounds.js";
import { ANY, SCALAR, needsAt, needsWithout, type Need } from "../../../../runtime/server/carry/need.js";
import type { ChildNode } from "../../../analyze/model.js";
import type { ChildPart, NeedLink, Needs, PlannedNeed } from "../../../analyze/render/model.js";

/**
 * One component's needs as the server's runtime has them. JavaScript modules link theirs at run time. Here the whole
 * project is at hand, so they are linked while compiling, by the very same functions.
 */
export class LinkedNeeds {
  readonly own: Need;
  readonly forOwner: Need;
  readonly ifRemade?: Need;
  private readonly types: Need[];

  constructor(
    { own, ofPassive, ifRemade, types }: Needs,
    private readonly needsOf: (child: ChildNode) => LinkedNeeds,
  ) {
    this.own = this.build(own);
    this.forOwner = ofPassive ? this.build(ofPassive) : this.own;
    this.ifRemade = ifRemade && this.build(ifRemade);
    this.types = types.map((type) => this.build(type));
  }

  ofChild({ child, steps, without, bound, includesRemade }: ChildPart): Need[] {
    const { forOwner, ifRemade } = this.needsOf(child);
    const needs = includesRemade && ifRemade ? [forOwner, ifRemade] : [forOwner];
    const part = needsAt(without.length ? needsWithout(needs, without) : needs, ...steps);
    return bound ? needsWithin(part, this.build(bound)) : part;
  }

  build(need: PlannedNeed): Need {
    if (typeof need === "string") return need === "any" ? ANY : SCALAR;
    // Rust has no instances to call.
    const { fields = [], each, also = [], calls: _calls, results: _results, ...traits } = need;
    return {
      ...traits,
      fields: Object.fromEntries(fields.map(([name, field]) => [name, this.build(field)])),
      each: each && this.build(each),
      also: () => also.flatMap((link) => this.follow(link)),
    };
  }

  private follow(link: NeedLink): Need[] {
    switch (link.kind) {
      case "need":
        return [this.build(link.need)];
      case "type":
        return [this.types[link.position]];
      case "own":
        return needsAt([this.own], ...link.steps);
      case "child":
        return this.ofChild(link);
    }
  }
}
