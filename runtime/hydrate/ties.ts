import { afterUpdate } from "../reactive/after-update.js";
import { kindOf, observe, unwrap } from "../reactive/deep.js";
import { within } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { PATH_TAG } from "../shared/carried-format.js";
import { plainRevivers, revive } from "./carried.js";
import { follow } from "./paths.js";

// Where the browser may compute other rows than the server did, the server says which items it had.

/** Stands in a tie for a record of the data, which is known by its identity. */
class Found {
  constructor(readonly _record: unknown) {}
}

/** @param roots The expression's inputs: the data, or the items of rows around it. */
const decode = (json: string, roots: unknown[]): unknown =>
  revive(JSON.parse(json), {
    ...plainRevivers,
    [PATH_TAG]: (steps: unknown[]) => new Found(follow(roots, steps)),
  });

const isCopy = (tie: unknown): tie is Fields =>
  typeof tie == "object" && !!tie && !(tie instanceof Found || tie instanceof Date);

/** A copy holds only some of an object's fields, and `undefined` for an item that it leaves out. */
const describes = (tie: unknown, value: unknown): boolean => {
  if (tie instanceof Found) return !tie._record || unwrap(tie._record) === unwrap(value);
  if (tie instanceof Date) return value instanceof Date && Object.is(+tie, +value);
  if (!isCopy(tie)) return tie === undefined || Object.is(tie, value);
  if (typeof value != "object" || !value || (Array.isArray(tie) && tie.length != (value as Fields).length))
    return false;
  return Object.keys(tie).every((key) => describes(tie[key], (value as Fields)[key]));
};

/** The server's value, made of as much of the browser's as is the same. */
const restore = (tie: unknown, computed?: unknown): unknown => {
  if (tie instanceof Found) return tie._record ?? computed;
  if (describes(tie, computed)) return computed;
  if (!isCopy(tie)) return tie;
  if (Array.isArray(tie)) return restoreItems(tie, Array.isArray(computed) ? computed : []);
  // An instance would not survive being copied.
  if (computed && kindOf(computed) != "Object") return computed;
  const fields = Object.keys(tie).map((key) => [key, restore(tie[key], (computed as Fields | undefined)?.[key])]);
  return { ...(computed as Fields), ...Object.fromEntries(fields) };
};

const restoreItems = (ties: unknown[], computed: unknown[]): unknown[] => {
  const spare = new Set(computed.keys());
  return ties.map((tie, position) => {
    // Nothing can be said of a function or a collection, which is left with its position.
    if (tie === undefined && Object(computed[position]) === computed[position]) return computed[position];
    if (typeof tie == "object" && !(tie instanceof Found)) {
      for (const index of spare) {
        if (!describes(tie, observe(computed[index]))) continue;
        spare.delete(index);
        return computed[index];
      }
    }
    return restore(tie);
  });
};

/** The item of each of the server's rows: a record of the data, a primitive, one of `computed`, or else a copy. */
export const tiedItems = (start: Comment, roots: unknown[], computed: unknown[]): unknown[] => {
  const json = start.data.replace(/^\[[.\d]*/, "");
  return json ? restoreItems(decode(json, roots) as unknown[], computed) : [];
};

const isTies = (node: Node): boolean => node.nodeType == 8 && node.nodeValue!.startsWith("={");

/** Runs an action, perhaps twice, once any event under way has reached its handlers. */
const afterEvent = (target: Node, action: () => void): void => {
  // A listener in a shadow tree is not told which event that is.
  if (!window.event && target.getRootNode() == document) return afterUpdate(action);
  if (window.event) addEventListener(window.event.type, action, { once: true });
  setTimeout(action);
};

type GetFields = () => Fields | undefined;

/**
 * Wraps the functions that give a child its data. The child's rows meet their items by position, so it first gets the
 * server's values, and the browser's once the event that woke it is over.
 */
export const tiedFields = (child: Element, getRoots: () => unknown[]): ((getFields: GetFields) => GetFields) => {
  const json = [...child.childNodes].findLast(isTies)?.nodeValue!.slice(1);
  let ties: Fields | undefined;
  return (getFields) => {
    const phase = observe({ isOver: false });
    let hasRun = !json;
    return () => {
      const fields = getFields();
      if (hasRun || phase.isOver || !fields) return fields;
      hasRun = true;
      let served = fields;
      within(undefined, () => {
        ties ??= decode(json!, getRoots()) as Fields;
        const differing = Object.keys(ties).filter((key) => key in fields && !describes(ties![key], fields[key]));
        if (!differing.length) return;
        afterEvent(child, () => (phase.isOver = true));
        served = { ...fields, ...Object.fromEntries(differing.map((key) => [key, restore(ties![key], fields[key])])) };
      });
      return served;
    };
  };
};
