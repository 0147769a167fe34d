// What extensions, advertisements, translators and the like do to a page.
import { createRandom } from "../generators/random.js";
import { ADDED_CLASS, ADDED_STYLE, added, commonElements, movedAway, ownChildren } from "./own-nodes.js";
import { ownDescendants, translate, wrappers } from "./own-nodes.js";
import { count } from "./same.js";

/** The content of these is a value, or raw HTML, which a write replaces whole. */
const isClosed = (element) =>
  /^(textarea|select|option|title|input|hr)$/.test(element.localName) || element.hasAttribute("data-raw");

/** Whether a node is between the markers of a branch, a list or a slot. */
function isInBlock(node) {
  let depth = 0;
  for (let before = node.previousSibling; before; before = before.previousSibling)
    if (before.nodeType === 8 && !added.has(before)) depth += before.data.startsWith("[") - (before.data === "]");
  return depth > 0;
}

/** Other code at work on one element. */
export class Stranger {
  /** Checks that something that it added is still there. */
  #traces = [];
  /** It has taken away nodes of the component, so there is no saying what that should show. */
  hasDestroyed = false;

  constructor(root) {
    this.root = root;
    this.document = root.ownerDocument;
  }

  change(name, seed) {
    this.random = createRandom(seed);
    this[name]();
  }

  checkTraces(when) {
    for (const { holder, what, isThere } of this.#traces) {
      if (!holder.isConnected) continue;
      if (!isThere()) throw new Error(`${when}: ${what} that other code added to <${holder.localName}> is gone`);
      count("other code's addition stays");
    }
  }

  #nodes(accepts) {
    return ownDescendants(this.root, (element) => !isClosed(element)).filter(accepts);
  }

  #texts() {
    return this.#nodes((node) => node.nodeType === 3 && node.data);
  }

  #elements() {
    return this.#nodes((node) => node.nodeType === 1);
  }

  /** Both sides pick the same one, as moving a control changes which form it belongs to. */
  #commonElement() {
    return this.random.pick(
      commonElements(this.root).filter(({ parentNode }) => !parentNode.closest?.("select, [data-raw]")),
    );
  }

  #create(tag, group, text = "") {
    const element = this.document.createElement(tag);
    element.textContent = text;
    group.add(element);
    return element;
  }

  #insert(node) {
    const holder = this.random.pick([this.root, ...this.#elements().filter((element) => !isClosed(element))]);
    const next = this.random.pick([...ownChildren(holder).filter(({ parentNode }) => parentNode === holder), null]);
    added.add(node);
    holder.insertBefore(node, next);
    // The contract does not say whether what is put inside a branch or a row of several nodes leaves with that.
    if (node.nodeType === 1 && (!isInBlock(node) || holder.hasAttribute("data-list")))
      this.#traces.push({ holder, what: "an element", isThere: () => node.parentNode === holder });
  }

  #wrap(node, tag) {
    const wrapper = this.#create(tag, wrappers);
    node.parentNode.replaceChild(wrapper, node);
    wrapper.append(node);
    return wrapper;
  }

  /** None has a tag that wraps text: before the script, an added link could not be told from a wrapped word. */
  addElement() {
    const [tag, text] = this.random.pick([["ins", "advert"], ["aside", "7"], ["vault-icon"], ["img"], ["div", "ad"]]);
    const element = this.#create(tag, added, text);
    element.id = "advert";
    this.#insert(element);
  }

  addLookalike() {
    this.#insert(this.#create(this.random.pick(["span", "div", "li", "i", "b", "button"]), added, "9"));
  }

  /** In an element of its own only where text could be joined with it, which nobody could part again. */
  addText() {
    const element = this.#create("span", added);
    element.append("note", this.document.createComment("]"));
    this.#insert(element);
  }

  addComment() {
    this.#insert(this.document.createComment(this.random.pick(["", "advert", "[if IE]", "/ko"])));
  }

  addClass() {
    for (const holder of this.#elements().filter(() => this.random.oneIn(2))) {
      holder.classList.add(ADDED_CLASS);
      this.#traces.push({ holder, what: "a class", isThere: () => holder.classList.contains(ADDED_CLASS) });
    }
  }

  addStyle() {
    for (const holder of this.#elements().filter(({ style }) => style && this.random.oneIn(2))) {
      holder.style.setProperty(ADDED_STYLE, "1");
      this.#traces.push({ holder, what: "a style", isThere: () => holder.style.getPropertyValue(ADDED_STYLE) });
    }
  }

  splitText() {
    const text = this.random.pick(this.#texts());
    text?.splitText(this.random.below(text.length + 1));
  }

  /** As for a phone number or a search hit: all of a text, or a part of it. */
  wrapText() {
    let text = this.random.pick(this.#texts());
    if (!text) return;
    if (text.length > 1 && this.random.oneIn(2)) text = text.splitText(1 + this.random.below(text.length - 1));
    if (text.length > 1 && this.random.oneIn(2)) text.splitText(1 + this.random.below(text.length - 1));
    const [tag, ...attribute] = this.random.pick([
      ["a", "href", "tel:1"],
      ["mark", "class", "hit"],
      ["font"],
      ["span"],
    ]);
    const wrapper = this.#wrap(text, tag);
    if (attribute.length) wrapper.setAttribute(...attribute);
  }

  wrapElement() {
    const element = this.#commonElement();
    if (element) this.#wrap(element, this.random.pick(["div", "span"]));
  }

  normalize() {
    this.root.normalize();
  }

  /** As Chrome does. */
  translateByReplacing() {
    for (const text of this.#texts()) {
      const outer = this.#create("font", wrappers);
      outer.append(this.#create("font", wrappers, translate(text.data)));
      text.replaceWith(outer);
    }
  }

  /** As Firefox does. */
  translateInPlace() {
    for (const text of this.#texts()) text.data = translate(text.data);
  }

  translateAttributes() {
    for (const element of this.#elements())
      for (const name of ["title", "aria-label"])
        if (element.hasAttribute(name)) element.setAttribute(name, translate(element.getAttribute(name)));
  }

  moveAndReturn() {
    const element = this.#commonElement();
    if (!element) return;
    const { parentNode, nextSibling } = element;
    this.root.parentNode.append(element);
    parentNode.insertBefore(element, nextSibling);
  }

  /** As a library does with a dialog. Where a branch's or a row's own element should go from there is left open. */
  moveAway() {
    const element = this.#commonElement();
    if (!element || isInBlock(element) || wrappers.has(element.parentNode)) return;
    const [place, holder] = [this.#create("template", added), this.#create("div", added)];
    movedAway.set(place, holder);
    element.parentNode.replaceChild(place, element);
    this.root.parentNode.appendChild(holder).append(element);
  }

  /** As an advertisement blocker does, or code that sets `textContent`. */
  destroy() {
    const element = this.random.pick(this.#elements());
    if (!element) return;
    this.hasDestroyed = true;
    this.#traces = [];
    if (this.random.oneIn(2)) element.parentNode.removeChild(element);
    else element.textContent = "blocked";
  }
}
