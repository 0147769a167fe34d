import { addTo } from "../../groups.js";
import type { Loop } from "../model.js";
import type { Need } from "../reads/need.js";
import { listsOf } from "./early-rows.js";
import type { Facts, Flow } from "./flow.js";
import type { Objects } from "./heap.js";
import { loopsOver, type Part } from "./parts.js";

/** Whether a loop goes through a place in the data, and not through a list that is worked out. */
export const isPlain = ({ code }: Facts, loop: Loop): boolean => !!code.names.pathOf(loop.list);

/** Who goes through the items of which lists. Reading an item wakes its row. */
export class Visits {
  readonly #visitors = new Map<Objects, [Facts, Part?][]>();

  constructor(private readonly flow: Flow) {
    const shown = new Map<Objects, [Facts, Part][]>();
    for (const facts of flow.all)
      for (const part of facts.parts.all)
        for (const list of part.use === "list" ? listsOf(facts, part.loop) : []) addTo(shown, list, [facts, part]);
    // The rows that show one item wake together.
    for (const [list, loops] of shown) if (loops.length > 1) this.#visitors.set(list, loops);

    for (const facts of flow.all) {
      const note = (needs: Need[], part?: Part): void => {
        const own = part
          ? [...loopsOver(part), ...(part.use === "list" && isPlain(facts, part.loop) ? [part.loop] : [])]
          : [];
        const skipped = own.flatMap((loop) => listsOf(facts, loop));
        for (const need of needs) {
          const list = facts.data.of(need).leader;
          if ((need.each || need.isWhole) && !need.isScalar && !skipped.includes(list))
            addTo(this.#visitors, list, [facts, part]);
        }
      };
      for (const [part, { need }] of facts.inputs) note(need.all(), part);
      note([...facts.tracer.readByActions].filter(({ isInData }) => isInData));
    }
  }

  /** Whether a row may wake with no event in it: code reads its item, or it shows something that all rows do. */
  wakesRows(facts: Facts, loop: Loop): boolean {
    const { references } = facts.written;
    const isOuter = ({ node, meaning, isInHandler }: (typeof references)[number]): boolean =>
      !isInHandler &&
      /^(?:data|member)$/.test(meaning.kind) &&
      node.start >= loop.list.end &&
      node.end <= loop.span.end;
    const follows = (part: Part): boolean => loopsOver(part).includes(loop) && !!facts.inputs.get(part)!.followed;
    const isVisited = listsOf(facts, loop).some(
      (list) => this.#visitors.has(list) || this.flow.earlyRows.followed.has(list),
    );
    return isVisited || !isPlain(facts, loop) || references.some(isOuter) || facts.parts.all.some(follows);
  }

  /** The parts that go through a loop's list, and those that hand the list from one component to another. */
  leadingTo(facts: Facts, loop: Loop): [Facts, Part][] {
    const lists = listsOf(facts, loop).filter((list) => this.#visitors.has(list));
    const visitors = lists.flatMap((list) => this.#visitors.get(list)!);
    const holdsList = (objects: Objects): boolean => lists.some((list) => objects.withInside().has(list));
    const gifts = visitors.some(([other]) => other !== facts)
      ? this.flow.all.flatMap((owner) =>
          [...owner.inputs].flatMap(([part, { shared }]): [Facts, Part][] =>
            shared.some(holdsList) ? [[owner, part]] : [],
          ),
        )
      : [];
    return [...visitors.filter((visitor): visitor is [Facts, Part] => !!visitor[1]), ...gifts];
  }
}
