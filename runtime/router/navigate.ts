import { resolve } from "./addresses.js";
import { addressOf, isShown, leave, savePosition, shownAddresses } from "./history.js";
import {
  extensions,
  findOutlet,
  findRoute,
  levelsIn,
  pending,
  setPending,
  supersede,
  type Manner,
  type Navigation,
  type Show,
} from "./navigation.js";
import { isHttpError, isRedirect } from "./outcomes.js";
import { prepare } from "./prepare.js";

const MAX_REDIRECTS = 50;

/** What the last failed navigation threw. One whose `load` started it with `goTo` fails with it. */
let failure: unknown;

/** What a navigation that takes over from `earlier` keeps of it, so that a redirect adds no history entry. */
export const takingOver = (earlier: Manner): Manner => ({
  replace: earlier.replace || earlier._isCurrent,
  _isFresh: earlier._isFresh,
  _isFetched: earlier._isFetched,
  _redirects: (earlier._redirects ?? 0) + 1,
});

/** True unless another navigation took over. */
export const navigate = async (url: URL, manner: Manner = {}): Promise<boolean | undefined> => {
  const route = findOutlet() && findRoute(url);
  const isFragment = !manner._isFresh && url.href.includes("#") && addressOf(url) == addressOf(location) && isShown();
  const navigation: Navigation = { ...manner, _url: url, _controller: new AbortController() };
  supersede(navigation);
  try {
    if (manner._redirects! > MAX_REDIRECTS) throw Error(`Too many redirects, the last to ${url}`);
    const show = route && !isFragment && (await prepare(navigation, route));
    if (pending != navigation) return;
    if (!show) {
      leave(url, manner);
      return true;
    }
    let isDone;
    const change = (): void => {
      isDone = pending == navigation;
      if (isDone) commit(navigation, show);
    };
    await (shownAddresses.size && extensions._transition ? extensions._transition(change) : change());
    return isDone;
  } catch (thrown) {
    if (pending == navigation && isRedirect(thrown)) return redirectTo(thrown.location, navigation);
    if (pending == navigation) failure = thrown;
    if (thrown === failure) throw thrown;
  } finally {
    if (pending == navigation) supersede();
  }
};

/** A form that leads back to its own page leaves the visitor's place alone. */
export const redirectTo = (address: string, navigation: Navigation): ReturnType<typeof navigate> => {
  const url = resolve(address, navigation._url);
  const { keepScroll, _noteFocus } = navigation;
  const staysHere = url.href == location.origin + addressOf(location) && navigation._posted;
  if (staysHere) url.hash = location.hash;
  return navigate(url, { ...takingOver(navigation), ...(staysHere && { keepScroll, _noteFocus }) });
};

const commit = ({ _url: url, replace, _isCurrent, keepScroll, _noteFocus }: Navigation, show: Show): void => {
  const outlet = findOutlet()!;
  const isFirst = !shownAddresses.size;
  const position = { left: scrollX, top: scrollY };
  const restoreFocus = _noteFocus?.();
  savePosition();
  // Left to itself, the browser would scroll this page to the position of the one that Back is waiting for.
  history.scrollRestoration = "manual";
  if (url.href != location.href) history[replace || _isCurrent ? "replaceState" : "pushState"](null, "", url);
  shownAddresses.clear();
  shownAddresses.add(addressOf(url));
  // From here on, a `goTo` in the new page's code is a navigation of its own.
  setPending();

  document.title = outlet.dataset.title ??= document.title;
  if (!isFirst && !restoreFocus) (document.activeElement as HTMLElement | null)?.blur();
  show();
  const findFocused = (): Element | false | null => document.activeElement != document.body && document.activeElement;
  if (!findFocused()) restoreFocus?.();
  const focused = findFocused();
  if (!isFirst && !focused) {
    // The keyboard and screen readers start again from here, and the page does not stay focusable.
    const page = levelsIn().at(-1)!;
    page.tabIndex = -1;
    (page.querySelector<HTMLElement>("[autofocus]") ?? page).focus();
    page.removeAttribute("tabindex");
  }
  if (keepScroll) scrollTo(position);
  // A jump fires `popstate`, which would cancel a navigation that the new page has started.
  else restorePosition(!pending);
  // A jump to a fragment takes the focus away.
  if (focused) (focused as HTMLElement).focus({ preventScroll: true });
};

/** Goes to the position that the entry has saved, or else to its fragment or the top. */
const restorePosition = (mayJump: boolean): void => {
  const { state } = history;
  scrollTo(0, 0);
  if (location.hash && mayJump) {
    // Only the browser's own jump to a fragment sets `:target`. It drops the entry's state.
    location.replace(location.href);
    history.replaceState(state, "");
  }
  scrollTo({ ...state });
};

/** A failure is left to the server, which can show the page or say what is wrong with it. */
export const follow = (url: URL, manner: Manner = {}): unknown =>
  navigate(url, manner).catch((thrown) => {
    if (!isHttpError(thrown)) reportError(thrown);
    leave(url, manner);
  });
