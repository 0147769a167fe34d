import { ROOT, type Component } from "../element/component.js";
import { depthChange } from "../blocks/markers.js";
import { labelOf } from "../hydrate/branch.js";
import { isFromServer } from "../hydrate/start.js";
import { descriptions, type Outline, type OutlineNode } from "./description.js";
import { lines, quote, warn } from "./warn.js";

/** Whose template is being compared, and what that component's slots were given. */
interface Owner {
  element: Element;
  slots?: Record<string, Outline>;
  giver?: Owner;
}

/** Ends the comparison: after one difference every position is in doubt. */
class Mismatch {
  constructor(
    readonly owner: Owner,
    readonly expected: string,
    readonly found: Node | null,
    readonly line?: number,
  ) {}
}

const BLOCK_NAMES = { branch: "#if", loop: "#for", slot: "<slot>" };

const commentIn = (node: Node | null): string | undefined => (node?.nodeType == 8 ? node.nodeValue! : undefined);
const opensBlock = (node: Node | null): boolean => !!node && depthChange(node) > 0;
const closesBlock = (node: Node | null): boolean => commentIn(node) == "]";

export function nameOf(node: Node | null): string {
  if (!node) return "nothing";
  if (node.nodeType == 1) return `<${(node as Element).localName}>`;
  return node.nodeType == 3 ? `the text ${quote(node.nodeValue!)}` : `the comment <!--${node.nodeValue}-->`;
}

function expectationOf(expected: OutlineNode): string {
  if (expected.kind == "element") return `<${expected.name}>`;
  if (expected.kind == "text") return "text";
  return expected.kind == "separator" ? "an empty comment" : `the comment that opens ${BLOCK_NAMES[expected.kind]}`;
}

function isMatch(expected: OutlineNode, node: Node): boolean {
  if (expected.kind == "element") return (node as Element).localName == expected.name;
  if (expected.kind == "separator") return commentIn(node) === "";
  if (expected.kind != "text") return opensBlock(node);
  return node.nodeType == 3 || (!!expected.mayBeEmpty && commentIn(node) === "");
}

/** Other code adds elements and comments, and splits texts. Whitespace alone means that the HTML was reformatted. */
function isStranger(node: Node, isAfterText?: boolean): boolean {
  if (node.nodeType == 3) return isAfterText || !!node.nodeValue!.trim();
  return commentIn(node) !== "" && !depthChange(node);
}

/** The wanted node, past any strangers. Failing that, the node that stands in its place. */
function seek(first: Node | null, isWanted: (node: Node) => boolean, isAfterText?: boolean): Node | null {
  let node = first;
  while (node && !isWanted(node) && isStranger(node, isAfterText)) node = node.nextSibling;
  return node && isWanted(node) ? node : first;
}

/** The element itself, or the one that it has been wrapped around. */
function elementIn(node: Node | null, name: string): Element | undefined {
  const element = node as Element | null;
  if (element?.localName == name) return element;
  return element?.firstElementChild ? elementIn(element.firstElementChild, name) : undefined;
}

/** Compares siblings from `node` on, and gives the one after them. */
function compare(outline: Outline, node: Node | null, owner: Owner, line?: number): Node | null {
  for (const [index, expected] of outline.entries()) {
    const at = expected.line ?? line;
    // The text may be inside it.
    if (expected.kind == "text" && node?.nodeType == 1) continue;
    node = seek(node, (other) => isMatch(expected, other), outline[index - 1]?.kind == "text");
    const element = expected.kind == "element" && elementIn(node, expected.name);
    if (!node || !(element || isMatch(expected, node))) throw new Mismatch(owner, expectationOf(expected), node, at);
    if (at) lines.set(node, at);
    if (expected.kind == "element") compareElement(expected, element as Element, owner);
    else if (expected.kind != "text" && expected.kind != "separator") {
      node = close(compareBlock(expected, node, owner, at), BLOCK_NAMES[expected.kind], owner, at);
    }
    node = node.nextSibling;
  }
  return node;
}

function close(first: Node | null, name: string, owner: Owner, line?: number): Node {
  const node = seek(first, closesBlock, true);
  if (!closesBlock(node)) throw new Mismatch(owner, `the comment that closes ${name}`, node, line);
  return node!;
}

function compareElement(
  { children, slots, line }: OutlineNode & { kind: "element" },
  element: Element,
  owner: Owner,
): void {
  if (children) compare(children, element.firstChild, owner, line);
  else if (slots) compareContent({ element, slots, giver: owner });
}

/** Gives the node that should close the block. */
function compareBlock(expected: OutlineNode, start: Node, owner: Owner, line?: number): Node | null {
  const label = labelOf(start);
  let node: Node | null = start.nextSibling;
  if (expected.kind == "branch" && expected.isPortal)
    return compare([{ ...expected, isPortal: undefined }], node, owner, line);
  if (expected.kind == "branch") return compare(expected.cases[label] ?? [], node, owner, line);
  if (expected.kind == "loop") {
    for (let count = labelOf(start); count > 0; count--) {
      if (expected.isWrapped) node = seek(node, opensBlock, true);
      if (!expected.isWrapped) node = compare(expected.row, node, owner, line);
      else if (!opensBlock(node)) throw new Mismatch(owner, "the comment that opens a row", node, line);
      else node = close(compare(expected.row, node!.nextSibling, owner, line), "a row", owner, line).nextSibling;
    }
  } else if (expected.kind == "slot") {
    if (label == 0) return compare(expected.fallback, node, owner, line);
    if (label == 2)
      node = close(compare(expected.fallback, node!.nextSibling, owner, line), "a fallback", owner, line).nextSibling;
    if (owner.slots && Object.hasOwn(owner.slots, expected.name))
      return compare(owner.slots[expected.name], node, owner.giver!);
    for (let depth = 0; node && (depth += +opensBlock(node) - +closesBlock(node)) >= 0;) node = node.nextSibling;
  }
  return node;
}

/** After `innerHTML`, a declarative shadow root is still a template. */
const contentOf = (element: Element): Node =>
  element.shadowRoot ??
  element.querySelector<HTMLTemplateElement>(":scope > template[shadowrootmode]")?.content ??
  element;

/** Inside another component, the server leaves a `@RenderFromEndpoint` component for the browser to fetch. */
const awaitsContent = (element: Element): boolean => element.hasAttribute("aria-busy") && !element.firstElementChild;

function compareContent(owner: Owner): void {
  const { element } = owner;
  const outline = descriptions.get(element.localName)?.outline;
  // Once it is awake, its markers no longer say what it shows.
  if (!outline || !isFromServer(element) || (element as Component)[ROOT] || awaitsContent(element)) return;
  compare(outline, contentOf(element).firstChild, owner);
}

/** Says whether the server's markup has each node where the template will look for it, and warns if not. */
export function checkStructure(element: Element, outline: Outline): boolean {
  try {
    if (!awaitsContent(element)) compare(outline, contentOf(element).firstChild, { element });
    return true;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const message = `The server's markup does not match the template. Expected ${error.expected}, found ${nameOf(error.found)}.`;
    const fix =
      "Build both sides from the same source, close every tag in #html, and let nothing reformat the HTML or strip its comments.";
    warn(error.owner.element, { code: "markup-mismatch", message, fix }, error.line);
    return false;
  }
}
