import { isEdited } from "../bindings/two-way.js";
import { isFromServer } from "../hydrate/start.js";
import { descriptions } from "./description.js";
import { nameOf } from "./structure.js";
import { lines, parentOf, quote, warn } from "./warn.js";

// Waking writes nothing where both sides render the same. So whatever it does write is a difference between them.

function componentAround(node: Node | null): Element | undefined {
  while (node && !(node as Element).localName?.includes("-")) node = parentOf(node);
  return (node as Element | null) ?? undefined;
}

function lineOf(node: Node | null): number | undefined {
  while (node && !lines.has(node)) node = parentOf(node);
  return node ? lines.get(node) : undefined;
}

function differenceIn({
  type,
  target,
  attributeName,
  oldValue,
  addedNodes,
  removedNodes,
}: MutationRecord): [string, string] {
  if (type == "childList") return [nameOf(addedNodes[0]), nameOf(removedNodes[0])];
  if (type == "characterData") return [nameOf(target), `the text ${quote(oldValue!)}`];
  const attribute = (value: string | null): string =>
    value == null ? `no ${attributeName}` : `${attributeName}=${quote(value)}`;
  return [attribute((target as Element).getAttribute(attributeName!)), attribute(oldValue)];
}

function report(record: MutationRecord): Element | undefined {
  const { type, target } = record;
  const element = componentAround(type == "attributes" ? parentOf(target) : target);
  const description = element && descriptions.get(element.localName);
  if (!description?.outline || description.isSuppliedLater || !isFromServer(element!)) return;
  // Another library's element may reflect the properties that it is given.
  if (type == "attributes" && (target as Element).localName.includes("-")) return;
  // The server's mark on a control, which a child removes as its owner upgrades it.
  if (record.attributeName == "disabled" && record.oldValue == element!.localName) return;
  const [expected, found] = differenceIn(record);
  // The server writes this for a NUL or half a surrogate pair, which HTML cannot hold.
  if ((record.oldValue ?? record.removedNodes[0]?.nodeValue)?.includes("\ufffd")) return;
  const fix =
    "Make the expression give the same on both sides: the time, the locale, random numbers and globals can all differ.";
  const message = `The server and the browser render this differently. Expected ${expected}, found ${found}.`;
  warn(element!, { code: "value-mismatch", message, fix }, lineOf(target));
  return element;
}

/** Starts to record changes to a component's content. Gives the function that stops, and warns of the first. */
export function watchChanges(element: Element): () => void {
  const content = element.shadowRoot ?? element;
  // What was typed before the script loaded is meant to show.
  if ([...content.querySelectorAll<never>("input, select, textarea")].some(isEdited)) return () => {};
  const observer = new MutationObserver(() => {});
  observer.observe(content, { subtree: true, childList: true, attributeOldValue: true, characterDataOldValue: true });
  return () => {
    const records = observer.takeRecords();
    observer.disconnect();
    records.some(report);
  };
}
