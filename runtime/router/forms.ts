import { namesAction, ownQuery, partsOf } from "./action-url.js";
import { noteFocus } from "./focus.js";
import { prepareAnswer } from "./form-answer.js";
import { follow, navigate } from "./navigate.js";
import { extensions, findRoute } from "./navigation.js";
import { findOutlet } from "./outlet.js";
import { refresh } from "./refresh.js";
import { requestPage } from "./fetch-html.js";

const BUSY = "aria-busy";

const posting = new WeakSet<Element>();

const submit = (event: SubmitEvent): void => {
  const { submitter } = event;
  const form = event.target as HTMLFormElement;
  // Attributes, because a control named "action" or "method" hides the form's property.
  const setting = (name: string): string => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
  const url = new URL(setting("action") || location.href, document.baseURI);
  if (event.defaultPrevented || !findRoute(url) || !findOutlet() || !/^(_self)?$/.test(setting("target"))) return;

  const fields = new FormData(form, submitter);
  const isRelative = form.hasAttribute("relative");
  const action = partsOf(url.search).findLast(namesAction);
  if (/^(get)?$/i.test(setting("method")) && isRelative) {
    event.preventDefault();
    const texts = [...fields].map(([name, value]) => [name, typeof value == "string" ? value : value.name]);
    url.search = `${new URLSearchParams(texts)}`;
    follow(url, { _noteFocus: url.pathname == location.pathname ? noteFocus : undefined });
  } else if (/^post$/i.test(setting("method")) && action && extensions._fetchPage) {
    event.preventDefault();
    // A form in a layout outlives the query that it was rendered with, and one in a component names only its action.
    const keepsQuery = isRelative ? setting("action")[0] == "?" : setting("action") == `?${action}`;
    url.search = ownQuery(keepsQuery ? location.search : url.search).join("&");
    if (!posting.has(form)) post(form, url, action, fields).catch(reportError);
  }
};

const post = async (form: Element, page: URL, action: string, fields: FormData): Promise<void> => {
  const isHere = page.pathname == location.pathname;
  if (isHere) page.hash ||= location.hash;
  const target = new URL(page);
  target.search += (page.search && "&") + action;
  posting.add(form);
  form.setAttribute(BUSY, "true");
  // A later navigation does not abort it: the visitor could not tell whether it had been saved.
  const _posted = requestPage(target, { method: "POST", body: fields });
  try {
    const place = isHere && { keepScroll: true, _noteFocus: noteFocus };
    if (
      await navigate(page, {
        ...place,
        _posted,
        _prepareAnswer: prepareAnswer,
        _isFresh: true,
        _isFetched: true,
      })
    )
      return;
    // Another page has come first, perhaps with data from before the action.
    if ((await _posted).status == 204) await refresh({ _isFetched: true });
  } finally {
    posting.delete(form);
    form.removeAttribute(BUSY);
  }
};

/** A `submit` event does not leave its shadow root. Each comes after a click or a focus in there, which do. */
const listenInRoot = (event: Event): void => {
  const root = (event.composedPath()[0] as Node).getRootNode?.();
  if (root instanceof ShadowRoot) root.addEventListener("submit", submit as EventListener);
};

/** Has the router take forms that post to an action, and those that are `relative`. */
export const useForms = (): void => {
  // This document answered a form that was posted before the script came.
  if (partsOf(location.search).some(namesAction)) {
    const url = new URL(location.href);
    url.search = ownQuery(url.search).join("&");
    history.replaceState(history.state, "", url);
  }
  addEventListener("submit", submit);
  addEventListener("click", listenInRoot, true);
  addEventListener("focusin", listenInRoot, true);
};
