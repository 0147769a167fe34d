import { VIEW, type Component } from "../element/component.js";
import type { Template } from "../element/template.js";
import { whenOwned } from "../hydrate/load.js";
import type { Start } from "../hydrate/locate.js";
import { readFor } from "../hydrate/read.js";
import { replaceMarkup } from "../hydrate/renew.js";
import { childrenOf } from "../hydrate/siblings.js";
import { sleep } from "../hydrate/sleep.js";
import { enableControls, isFromServer } from "../hydrate/start.js";
import { wake } from "../hydrate/wake.js";
import { afterUpdate } from "../reactive/after-update.js";
import { batch, current, effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { BUSY, watchGiven } from "./endpoint-data.js";
import { fetchContent } from "./fetch-html.js";
import { isRedirect } from "./outcomes.js";

/** False while a parameter has no value. */
type GetUrl = (element: Component) => string | false;

/** What the compiler knows of a `@RenderFromEndpoint` component. */
export interface Endpoint {
  getUrl: GetUrl;
  parameters: string[];
  /** The fields that it reads. */
  fields: string[];
  /** The events that wake its rows. */
  events: string[];
  /** With all of these given, it renders `template` and fetches nothing. */
  required?: string[];
  template?: Template;
}

const prefetched = new WeakMap<Element, string>();
/** A page's query goes with every request for its content. */
const queries = new WeakMap<Element, string>();

const withQuery = (element: Element, path: string): string =>
  path + (queries.get(element) ?? (element.hasAttribute("routed") ? location.search : ""));

/** A page's `load`: the router is not to show it empty. */
export const prefetchContent = async (element: Component, getUrl: GetUrl, details?: { url: URL }): Promise<void> => {
  const path = getUrl(element);
  queries.set(element, details?.url.search ?? "");
  if (path) prefetched.set(element, await fetchContent(element, withQuery(element, path)));
};

/** Inside another component the server writes the element empty, and marks it as busy. */
export const fetchIfEmpty = (element: Element): unknown =>
  element.hasAttribute(BUSY) && whenOwned(element, () => wake(element));

export const bindEndpoint = (
  element: Component,
  first: Start,
  unread: Fields | undefined,
  bindContent: (first: Start, unread?: Fields) => void,
  { getUrl, parameters, fields, events, required, template }: Endpoint,
): void => {
  const content: Scope = { _owner: current, _children: [] };
  const isGiven = watchGiven(element, required);
  let isShown = isFromServer(element) && !(element.hasAttribute(BUSY) && !element.firstElementChild);
  let wantedUrl: string | false | undefined, request: AbortController | undefined;
  let hasContent = isShown;
  current!._children!.push(content);
  if (isShown) within(content, () => bindContent(first, unread));

  const show = (html: string): void =>
    batch(() => {
      hasContent = true;
      content._children!.splice(0).map(dispose);
      replaceMarkup(element, () => {
        element.setAttribute("ssr", `${element[VIEW]._fingerprint}`);
        element.innerHTML = html;
      });
      let found!: Fields;
      const read = (): void => {
        found = element[VIEW]._carried!(element);
        within(content, () => bindContent(childrenOf(element), found));
      };
      if (!readFor(element, read)) return;
      const defaults = element[VIEW]._defaults?.();
      for (const name of [...fields, ...Object.keys(found)]) {
        if (!parameters.includes(name))
          (element.data as Fields)[name] = found[name] === undefined ? defaults?.[name] : found[name];
      }
      runAll(content);
      enableControls(element, element.localName);
      sleep(element, ...events);
    });

  const render = (): void =>
    batch(() => {
      const nodes = template!();
      within(content, () => bindContent(nodes.firstChild));
      runAll(content);
      element.replaceChildren(nodes);
    });

  const load = async (url: string, { signal }: AbortController): Promise<void> => {
    element.setAttribute(BUSY, "true");
    try {
      const html = await fetchContent(element, withQuery(element, url), { signal });
      if (!signal.aborted) show(html);
    } catch (thrown) {
      if (signal.aborted) return;
      if (isRedirect(thrown)) location.assign(thrown.location);
      else reportError(thrown);
    }
    if (!signal.aborted) element.removeAttribute(BUSY);
  };

  const cancel = (): void => {
    request?.abort();
    element.removeAttribute(BUSY);
  };

  // Both wait for the update to end, as the element is about to be given its empty template.
  effect(() => {
    const url = getUrl(element);
    const hasData = isGiven();
    if (!isShown && (url != wantedUrl || (hasData && !hasContent))) {
      const html = prefetched.get(element);
      cancel();
      if (prefetched.delete(element)) afterUpdate(() => show(html!));
      else if (hasData && !hasContent) afterUpdate(render);
      else if (!hasData && url) load(url, (request = new AbortController()));
      hasContent ||= hasData;
    }
    wantedUrl = url;
    isShown = false;
  })._cleanUp = cancel;
};
