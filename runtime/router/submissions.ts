// Decides which forms are the router's. That cannot wait for code to load, as the event is over by then.

import { findOutlet, findRoute } from "./navigation.js";
import { namesAction, ownQuery, partsOf } from "./query.js";

export interface Submission {
  _form: HTMLFormElement;
  _submitter: HTMLElement | null;
  _fields: FormData;
  /** Of the page, without the action's name. */
  _url: URL;
  /** Absent for a GET form. */
  _action?: string;
}

let send: (submission: Submission) => void;
let takesPosts: () => unknown;

const submit = (event: SubmitEvent): void => {
  const { submitter } = event;
  const form = event.target as HTMLFormElement;
  // Attributes, because a control named "action" or "method" hides the form's property.
  const setting = (name: string): string => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
  const url = new URL(setting("action") || location.href, document.baseURI);
  if (event.defaultPrevented || !findRoute(url) || !findOutlet() || !/^(_self)?$/.test(setting("target"))) return;

  const isRelative = form.hasAttribute("relative");
  const action =
    takesPosts() && /^post$/i.test(setting("method")) ? partsOf(url.search).findLast(namesAction) : undefined;
  if (!action && !(isRelative && /^(get)?$/i.test(setting("method")))) return;
  event.preventDefault();
  // A form in a layout outlives the query that it was rendered with, and one in a component names only its action.
  const keepsQuery = isRelative ? setting("action")[0] == "?" : setting("action") == `?${action}`;
  url.search = ownQuery(keepsQuery ? location.search : url.search).join("&");
  send({ _form: form, _submitter: submitter, _fields: new FormData(form, submitter), _url: url, _action: action });
};

/** A `submit` event does not leave its shadow root. Each comes after a click or a focus in there, which do. */
const listenInRoot = (event: Event): void => {
  const root = (event.composedPath()[0] as Node).getRootNode?.();
  if (root instanceof ShadowRoot) root.addEventListener("submit", submit as EventListener);
};

/** Hands `sender` the forms that are `relative`, and those that post to an action while `canPost`. */
export const takeForms = (sender: typeof send, canPost: typeof takesPosts): void => {
  send = sender;
  takesPosts = canPost;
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
