import { Tag } from "../../shared/carried-format.js";
import type { ServerComponent } from "../component.js";
import { UNDEFINED, objectJson, scalarJson, taggedList } from "./json.js";
import { JointNeed } from "./joint-need.js";
import { isContainer, isPlain, isRecord, type Fields } from "./kinds.js";
import type { Need } from "./need.js";
import { Paths, type Input } from "./paths.js";

// A tie says which value the server had where the browser may compute another. A record of the data is its path, a
// primitive is itself, and any other object is a copy of the fields that code names, which is enough to know it by.

/** A copy stops here, as what it copies may contain itself. */
const DEEPEST_COPY = 6;

const tie = (value: unknown, need: JointNeed | undefined, paths: Paths, depth: number): string | undefined => {
  if (!isContainer(value)) return need && value !== undefined ? scalarJson(value) : undefined;
  // A copy would hold nothing of an array that code takes for a primitive.
  const isOpaque = Array.isArray(value) && need && !need.hasEach;
  const path = isRecord(value) ? paths.to(value) : isOpaque ? paths.toMistyped(value) : undefined;
  if (path || !need || depth > DEEPEST_COPY) return path;
  if (Array.isArray(value)) {
    const items = Array.from(value, (item, index) => tie(item, need.item(index), paths, depth + 1) ?? UNDEFINED);
    return taggedList(Tag.array, items);
  }
  if (!isRecord(value)) return undefined;
  // The records that it holds tell it apart whether or not they are read, and a path gives nothing away.
  const keys = new Set([...need.fieldNames, ...(isPlain(value) ? Object.keys(value) : [])]);
  return objectJson(keys, (key) => {
    // What a child's type declares, and no code names, may be what the owner's type leaves out.
    const below = need.isNamed(key) ? need.field(key) : undefined;
    return tie(value[key], below, paths, depth + 1);
  });
};

/** For a list's opening comment. `need` is what a row reads of its item. */
export const tieRows = (items: unknown[], need: Need, inputs: Input[]): string => {
  const [paths, joint] = [new Paths(inputs), JointNeed.of([need])];
  const ties = Array.from(items, (item) => tie(item, joint, paths, 0) ?? UNDEFINED);
  return ties.length ? taggedList(Tag.array, ties) : "";
};

/** Ends a child's element with a comment for those of its volatile fields, or `true` for any, that its rows depend on. */
export const withTies = (
  element: string,
  data: unknown,
  volatile: string[] | true,
  child: ServerComponent,
  inputs: Input[],
): string => {
  const { rowFields = [] } = child;
  const need = JointNeed.of([child.need]);
  if (!need || !isRecord(data)) return element;
  const paths = new Paths(inputs);
  const candidates = rowFields === true ? need.fieldNames : rowFields;
  const keys = candidates.filter((key) => volatile === true || volatile.includes(key));
  const json = objectJson(keys, (key) => tie((data as Fields)[key], need.field(key), paths, 0));
  const endTag = `</${child.tag}>`;
  return json === "{}" ? element : `${element.slice(0, -endTag.length)}<!--=${json}-->${endTag}`;
};
