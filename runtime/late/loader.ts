// `#load`. Until a child's code is there, its owner's stands in for it: it enables its controls, and holds its events.

import { unwatched } from "../hydrate/sleep.js";

/** On the server's element: when to load. */
const WHEN = "prism-load";

const SIGNS_OF_USE = ["pointerdown", "focusin", "click"];

export interface LateComponent {
  _selector: string;
  _isLoaded(): boolean;
  _load(): void;
  _listen(root: EventTarget): void;
  /** What to call once the code is there, before any event is repeated. */
  _waiting: Set<() => void>;
}

/** The default actions of these can be had again, so they wait for the handlers that may prevent them. */
const REPEATABLE = /^(click|submit|reset)$/;

const repeat = (event: Event, target: EventTarget): void => {
  const isOfForm = (target as Node).nodeName == "FORM";
  const { requestSubmit, reset } = HTMLFormElement.prototype;
  const { submitter } = event as SubmitEvent;
  if (isOfForm && event.type == "submit") requestSubmit.call(target, submitter?.isConnected ? submitter : null);
  else if (isOfForm && event.type == "reset") reset.call(target);
  else target.dispatchEvent(new (event.constructor as typeof Event)(event.type, event));
};

/** @param types The events that the component, or anything in it, handles. */
export const lateComponent = (tag: string, importClass: () => Promise<unknown>, types: string[]): LateComponent => {
  const held: Parameters<typeof repeat>[] = [];
  let hasArrived = false;
  let isLoading = false;
  let isRepeating = false;

  const release = (): void => {
    isLoading = false;
    isRepeating = true;
    for (const each of held.splice(0)) repeat(...each);
    isRepeating = false;
  };
  const arrive = (): void => {
    hasArrived = true;
    late._waiting.forEach((adopt) => adopt());
    release();
  };
  // Links and forms then work as plain ones do, and the next use tries again.
  const fail = (error: unknown): void => {
    reportError(error);
    release();
  };

  const hold = (event: Event): void => {
    if (isRepeating || (late._isLoaded() && !held[0])) return;
    const path = event.composedPath();
    if (!path.some((node) => (node as Node).nodeType == 1 && (node as Element).matches(late._selector))) return;
    if (types.includes(event.type)) {
      event.stopImmediatePropagation();
      if (REPEATABLE.test(event.type)) event.preventDefault();
      held.push([event, path[0]]);
    }
    late._load();
  };

  const late: LateComponent = {
    _selector: `${tag.replaceAll(".", "\\.")}[${WHEN}]`,
    // A sealed build leaves some tags undefined, and another module may have imported this one.
    _isLoaded: () => hasArrived || !!customElements.get(tag),
    _load() {
      if (hasArrived || isLoading) return;
      isLoading = true;
      importClass().then(arrive, fail);
    },
    _listen(root) {
      for (const type of [...types, ...SIGNS_OF_USE]) root.addEventListener(type, hold, true);
    },
    _waiting: new Set(),
  };
  return late;
};

/** A disabled control would get no event to hold. The server marks its own `disabled` with a tag. */
const enableInside = (late: LateComponent, parent: ParentNode): void => {
  for (const element of [parent as Element, ...parent.querySelectorAll("*")]) {
    if (element.getAttribute?.("disabled")?.includes("-")) element.removeAttribute("disabled");
    if (!element.shadowRoot) continue;
    // Some events do not leave a shadow root.
    late._listen(element.shadowRoot);
    enableInside(late, element.shadowRoot);
  }
};

const loadWhenVisible = (late: LateComponent, element: Element): void => {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      late._load();
    },
    { rootMargin: "200px" },
  );
  // The element itself may have no box.
  for (const each of [element, ...element.children]) observer.observe(each);
};

const watched = /* @__PURE__ */ new WeakSet<Element>();

export const watchChild = (late: LateComponent, child: Element): void => {
  if (watched.has(child)) return;
  watched.add(child);
  const when = child.getAttribute(WHEN);
  late._listen(window);
  late._listen(child.getRootNode());
  unwatched(() => enableInside(late, child));
  if (when == "visible" && window.IntersectionObserver) loadWhenVisible(late, child);
  else if (when != "interaction") (window.requestIdleCallback ?? setTimeout)(() => late._load());
};

/** For an owner from the server, which sleeps on. */
export const watchLate = (late: LateComponent, host: ParentNode): void => {
  if (!late._isLoaded()) for (const child of host.querySelectorAll(late._selector)) watchChild(late, child);
};
