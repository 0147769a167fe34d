// A router that only listens at first, and loads the rest when a link or a form is about to be used.

import { noteHead } from "./first-head.js";
import { leave } from "./history.js";
import { onApproach, preloadPages } from "./lazy.js";
import { addRoutes, type Follow } from "./listen.js";
import { pending, serverLoaded, setPending, type Route } from "./navigation.js";
import type { Navigator } from "./navigator.js";
import { takeForms, type Submission } from "./submissions.js";

let navigator: Navigator | undefined;

const load = async (): Promise<Navigator> => {
  const { startNavigator } = await import(/* webpackChunkName: "router" */ "./navigator.js");
  return (navigator ??= startNavigator());
};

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
  noteHead();
  preloadPages();
  onApproach((event) => {
    // A failure here is met again by the navigation, if there is one.
    if ((event.composedPath() as Element[]).some((node) => node.matches?.("[relative],form"))) load().catch(() => {});
  });
};

/** The app's listeners have had this submission, and so has the router. */
const submitAgain = ({ _form: form, _submitter: submitter }: Submission): void => {
  const unheard = { capture: true, once: true };
  form.getRootNode().addEventListener("submit", (event) => event.stopImmediatePropagation(), unheard);
  HTMLFormElement.prototype.requestSubmit.call(form, submitter);
};

const send = (submission: Submission): unknown =>
  withNavigator(
    ({ _send }) => _send(submission),
    () => setTimeout(submitAgain, 0, submission),
  );

export const deferForms = (): void => takeForms(send, () => true);
