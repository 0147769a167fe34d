// Clicking, dragging and reordering rows.
import { createRandom } from "../generators/random.js";
import { commonElements, differs, ownChildren, ownDescendants } from "./own-nodes.js";
import { count, quote, same } from "./same.js";

/** The `data-differs` elements in which there has been an event, so that they have the browser's rows. */
export const settled = new WeakSet();

/** Clicks a witness, whose handler must see the item that its row shows. Where `mayBeDead`, it may see nothing. */
export function hitRow(element, seed, mayBeDead, hasKeys) {
  const witnesses = ownDescendants(element).filter((node) => node.nodeType === 1 && node.hasAttribute("data-witness"));
  const witness = createRandom(seed).pick(witnesses);
  if (!witness) return;
  const shown = quote(witness.title);
  let holder = witness.parentNode;
  while (holder && !(holder.nodeType === 1 && differs(holder))) holder = holder.parentNode ?? holder.host;
  if (holder) settled.add(holder);
  const reports = (globalThis.reports = []);
  witness.click();
  if (mayBeDead && !reports.length) return;
  // Records with one key are one item, and the browser may have computed the other.
  const idOf = (text) => text?.split("/").at(-1);
  if (
    holder &&
    hasKeys &&
    reports.length === 1 &&
    quote(reports[0]) !== shown &&
    idOf(quote(reports[0])) === idOf(shown)
  )
    return;
  same("An event did not act on the row that it hit", reports.map(quote).join(), shown);
  count(holder ? "an event hits a row that differs" : "an event hits its row");
}

/** One of the `data-list` elements, and two of its rows. Picking them does not wake anything. */
function pickRows(element, random) {
  const holder = random.pick(commonElements(element).filter((node) => node.hasAttribute("data-list")));
  const rowsNow = () => ownChildren(holder).filter((node) => node.nodeType === 1);
  const rows = holder ? rowsNow() : [];
  if (rows.length < 2) return undefined;
  const from = random.below(rows.length);
  const to = (from + 1 + random.below(rows.length - 1)) % rows.length;
  const path = holder.getAttribute("data-list").split(".");
  const list = () => path.reduce((value, key) => value[key], element.data);
  return { holder, rows, rowsNow, from, to, list };
}

/** Whether loose data has rows of something that has no order to change, such as a string. It reads the data. */
export const hasListOfNoArray = (element) =>
  commonElements(element).some((holder) => {
    const path = holder.getAttribute("data-list")?.split(".");
    return path && holder.firstElementChild && !Array.isArray(path.reduce((value, key) => value?.[key], element.data));
  });

const moveItem = (list, from, to) => list.splice(to, 0, ...list.splice(from, 1));

/** As a drag library does: it moves the row's element, and then has the data follow. */
export function dragRow(element, seed, batch) {
  const random = createRandom(seed);
  const picked = pickRows(element, random);
  if (!picked) return undefined;
  const { holder, rows, from, to, list } = picked;
  if (to === rows.length - 1 && random.oneIn(2)) holder.append(rows[from]);
  else if (to === 0 && random.oneIn(2)) holder.prepend(rows[from]);
  else rows[to][to < from ? "before" : "after"](rows[from]);
  if (random.oneIn(2)) moveItem(list(), from, to);
  else batch(() => moveItem(list(), from, to));
  count("the data follows a drag");
  return "Main";
}

/** Reorders a list. Its rows must keep their nodes, and the focus too where it takes one update. */
export function reorderRows(element, seed, batch) {
  const random = createRandom(seed);
  const picked = pickRows(element, random);
  if (!picked) return undefined;
  const { holder, rows, rowsNow, from, to, list } = picked;
  const input = rows[from].querySelector("[data-free]");
  const hasFocus = () => input.getRootNode().activeElement === input;
  input?.focus();
  const hadFocus = input && hasFocus();
  const [isOneUpdate, reorder] = random.pick([
    [true, (items) => items.reverse()],
    [true, (items) => batch(() => moveItem(items, from, to))],
    [false, (items) => moveItem(items, from, to)],
    [false, (items) => ([items[from], items[to]] = [items[to], items[from]])],
    [false, (items) => items.push(...items.splice(0))],
  ]);
  reorder(list());
  // A branch around the list, or a `hidden` on it, may depend on its order.
  if (holder.isConnected) {
    if (!rowsNow().every((row) => rows.includes(row))) throw new Error("A row that moved did not keep its nodes");
    count("a row keeps its nodes");
    if (isOneUpdate && hadFocus && (input.checkVisibility?.() ?? true)) {
      if (!hasFocus()) throw new Error("A row that moved lost the focus");
      count("a row keeps the focus");
    }
  }
  input?.blur();
  return "Main";
}
