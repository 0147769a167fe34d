// A component's class may have a member named like one of the DOM's, such as `append` or `firstChild`. The build turns
// each `node.append` in the runtime into `dom(node).append`, for the names in core/analyze/dom-members.ts.

/** Gives a value as it is until such a class is loaded. In any other bundle a minifier removes the calls. */
export let dom = <Value>(value: Value): Value => value;

/** Guards the commonest calls, as a minifier leaves those in loops. */
export let hasHiders = false;

const hiders: (new () => object)[] = [];

const pastOwnMembers: ProxyHandler<object> = {
  get(element, name) {
    const member = Reflect.get(HTMLElement.prototype, name, element);
    return typeof member == "function" ? member.bind(element) : member;
  },
  set: (element, name, value) => Reflect.set(HTMLElement.prototype, name, value, element),
};

/** Lets the runtime reach the DOM's members on the elements of a class that hides some. */
export const revealDom = (Class: new () => object): void => {
  hiders.push(Class);
  hasHiders = true;
  dom = <Value>(value: Value): Value =>
    hiders.some((Hider) => value instanceof Hider) ? (new Proxy(value as object, pastOwnMembers) as Value) : value;
};

/** A form's controls hide its members too, and `contains` is a likely name for one. */
export const contains = (outer: Node, inner: Node): boolean => Node.prototype.contains.call(outer, inner);
