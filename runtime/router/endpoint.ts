import { VIEW, type Component } from "../element/component.js";
import { whenOwned } from "../hydrate/load.js";
import { enableControls, isFromServer } from "../hydrate/start.js";
import { wake, wakeTarget } from "../hydrate/wake.js";
import { afterUpdate } from "../reactive/after-update.js";
import { batch, current, effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";

/** False while a parameter has no value. */
type GetUrl = (element: Component) => string | false;

const BUSY = "aria-busy";

const prefetched = new WeakMap<Element, string>();

const fetchContent = async (element: Element, url: string, signal?: AbortSignal): Promise<string> => {
  const response = await fetch(url, { signal });
  if (!response.ok) throw Error(`<${element.localName}> has no content: ${url} answered ${response.status}`);
  return response.text();
};

/** A page's `load`: the router is not to show it empty. */
export const prefetchContent = async (element: Component, getUrl: GetUrl): Promise<unknown> => {
  const url = getUrl(element);
  return url && prefetched.set(element, await fetchContent(element, url));
};

/** Inside another component the server writes the element empty, and marks it as busy. */
export const fetchIfEmpty = (element: Element): unknown =>
  element.hasAttribute(BUSY) && whenOwned(element, () => wake(element));

/** `@RenderFromEndpoint`. `fields` are those that the component reads, and `events` those that wake its rows. */
export const bindEndpoint = (
  element: Component,
  first: Node | null,
  unread: Fields | undefined,
  bindContent: (first: Node | null, unread?: Fields) => void,
  getUrl: GetUrl,
  parameters: string[],
  fields: string[],
  events: string[],
): void => {
  const content: Scope = { _owner: current, _children: [] };
  let isShown = isFromServer(element) && !(element.hasAttribute(BUSY) && !element.firstElementChild);
  let wantedUrl: string | false | undefined, request: AbortController | undefined;
  current!._children!.push(content);
  if (isShown) within(content, () => bindContent(first, unread));

  const show = (html: string): void =>
    batch(() => {
      content._children!.splice(0).map(dispose);
      element.setAttribute("ssr", "");
      element.innerHTML = html;
      const found = element[VIEW]._carried!(element);
      within(content, () => bindContent(element.firstChild, found));
      const defaults = element[VIEW]._defaults?.();
      for (const name of [...fields, ...Object.keys(found)]) {
        if (!parameters.includes(name))
          (element.data as Fields)[name] = found[name] === undefined ? defaults?.[name] : found[name];
      }
      runAll(content);
      enableControls(element, element.localName);
      for (const type of events) element.addEventListener(type, wakeTarget, true);
    });

  const load = async (url: string, { signal }: AbortController): Promise<void> => {
    element.setAttribute(BUSY, "true");
    try {
      const html = await fetchContent(element, url, signal);
      if (!signal.aborted) show(html);
    } catch (error) {
      if (!signal.aborted) reportError(error);
    }
    if (!signal.aborted) element.removeAttribute(BUSY);
  };

  const cancel = (): void => {
    request?.abort();
    element.removeAttribute(BUSY);
  };

  effect(() => {
    const url = getUrl(element);
    if (url != wantedUrl && !isShown) {
      const html = prefetched.get(element);
      cancel();
      // The element is about to be given its empty template.
      if (prefetched.delete(element)) afterUpdate(() => show(html!));
      else if (url) load(url, (request = new AbortController()));
    }
    wantedUrl = url;
    isShown = false;
  })._cleanUp = cancel;
};
