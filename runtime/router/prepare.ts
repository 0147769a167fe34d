import { decodeParameter } from "../shared/paths.js";
import { detailsFor } from "./addresses.js";
import { extensions, levelsIn, type Navigation, type Prepared, type Route, type Show } from "./navigation.js";
import { countKept, createStandIn, putInside } from "./outlet.js";

export type Loadable = HTMLElement & { data?: object; load?(params: object, details: object): unknown };

/** Gets a page's code and data, and changes nothing yet. `data` is given to a page that the browser creates. */
export const prepare = async (navigation: Navigation, route: Route, data?: object): Prepared => {
  const [, , tags, importPage] = route;
  const importing = importPage?.();
  const create = async (): Prepared => {
    await importing;
    return createPage(navigation, route, data);
  };
  try {
    return (await Promise.all([extensions._fetchPage?.(navigation, tags, create) ?? create(), importing]))[0];
  } catch (thrown) {
    const hasCode = !importing || (await Promise.allSettled([importing]))[0].status == "fulfilled";
    if (hasCode || !(await extensions._isOutdated?.(navigation._url))) throw thrown;
  }
};

const createPage = async (navigation: Navigation, route: Route, data?: object): Prepared => {
  const { _url: url, _controller: controller } = navigation;
  const [, regex, tags] = route;
  const params = { ...regex.exec(url.pathname)?.groups };
  for (const name in params) params[name] = decodeParameter(params[name]);
  const kept = countKept(tags);
  const created: Loadable[] = tags.slice(kept).map((tag) => document.createElement(tag));
  if (data) created.at(-1)!.data = data;
  const loaded: Loadable[] = [...levelsIn().slice(0, navigation._isFresh ? kept : 0), ...created];
  try {
    await Promise.all(loaded.map(async (level) => level.load?.(params, detailsFor(url, params, controller.signal))));
  } catch (thrown) {
    if (!extensions._recover || controller.signal.aborted) throw thrown;
    return extensions._recover(navigation, thrown, route);
  }
  return showing(kept, created);
};

const showing =
  (kept: number, created: Element[]): Show =>
  () => {
    let place = createStandIn();
    putInside(kept, place);
    for (const level of created) {
      const next = createStandIn();
      if (level != created.at(-1)) level.append(next);
      level.setAttribute("routed", "");
      place.replaceWith(level);
      place = next;
    }
  };
