// A router that only listens at first, and loads the rest when a link or a form is about to be used.

import { whenParsed } from "../shared/when-parsed.js";
import { noteHead } from "./first-head.js";
import { leave } from "./history.js";
import { onApproach, preloadPages } from "./lazy.js";
import { addRoutes, type Follow } from "./listen.js";
import { extensions, listeners, notify, pending, serverLoaded, setPending, type Route } from "./navigation.js";
import type { Navigator } from "./navigator.js";
import { takeForms, type Submission } from "./submissions.js";

let navigator: Navigator | undefined;

/** The code on show that has nothing to do until the router's state changes or a form is submitted. */
let followers: Promise<unknown> | undefined;
let importFollowers: (() => Promise<unknown>) | undefined;

const load = async (): Promise<Navigator> => {
  // They may have missed a change.
  followers ??= importFollowers?.().then(notify);
  const [{ startNavigator }] = await Promise.all([
    import(/* webpackChunkName: "router" */ "./navigator.js"),
    followers,
  ]);
  return (navigator ??= startNavigator());
};

/** A failure here is met again by the navigation, if there is one. */
const preload = (): unknown => load().catch(() => {});

const resubmit = (form: EventTarget, submitter: HTMLElement | null): void =>
  HTMLFormElement.prototype.requestSubmit.call(form, submitter);

/** In place of `importIfShown`, for a page whose code can wait. */
export const importWithRouter = (tag: string, importPage: () => Promise<unknown>): void =>
  whenParsed(() => {
    if (!document.querySelector(tag)) return;
    const hold = async (event: SubmitEvent): Promise<void> => {
      if (navigator) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      await preload();
      removeEventListener("submit", hold, true);
      // A form ignores a request that comes while its event is under way.
      setTimeout(resubmit, 0, event.target, event.submitter);
    };
    importFollowers = importPage;
    addEventListener("submit", hold, true);
    listeners.add(() => followers || location.href == extensions._firstHref || preload());
  });

/** Stands for a navigation while the code comes, so that `Router.isLoading` is true from the click on. */
const WAITING = {};

/** Calls run in the order in which they were made. `leaveToBrowser` is for code that a deploy or the network has lost. */
export const withNavigator = async (
  run: (navigator: Navigator) => unknown,
  leaveToBrowser: () => void,
): Promise<void> => {
  if (!navigator) {
    setPending(WAITING);
    await load().catch(leaveToBrowser);
    if (pending == WAITING) setPending();
  }
  if (navigator) await run(navigator);
};

const follow: Follow = (url, manner = {}) =>
  withNavigator(
    ({ _follow }) => _follow(url, manner),
    () => leave(url, manner),
  );

/** `fetched` are the tags of the pages and layouts that only a server can render. */
export const deferRouter = (routes: Route[], fetched: string[]): void => {
  addRoutes(follow, ...routes);
  for (const tag of fetched) serverLoaded.add(tag);
  extensions._firstHref = location.href;
  noteHead();
  preloadPages();
  onApproach((event) => {
    if ((event.composedPath() as Element[]).some((node) => node.matches?.("[relative],form"))) preload();
  });
};

/** The app's listeners have had this submission, and so has the router. */
const submitAgain = ({ _form: form, _submitter: submitter }: Submission): void => {
  const unheard = { capture: true, once: true };
  form.getRootNode().addEventListener("submit", (event) => event.stopImmediatePropagation(), unheard);
  resubmit(form, submitter);
};

const send = (submission: Submission): unknown =>
  withNavigator(
    ({ _send }) => _send(submission),
    () => setTimeout(submitAgain, 0, submission),
  );

export const deferForms = (): void => takeForms(send, () => true);
