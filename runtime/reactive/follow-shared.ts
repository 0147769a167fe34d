import type { Row } from "../blocks/rows.js";
import { wakeAllRows } from "../hydrate/list.js";
import { whenOwned } from "../hydrate/load.js";
import { wake } from "../hydrate/wake.js";
import { effect } from "./effects.js";
import { addSleeper, sleepers } from "./sleepers.js";

/** For a server-rendered component whose template may read a store or the router's state. */
export const followSharedState = (element: Element): void => {
  if (sleepers) addSleeper(() => whenOwned(element, () => wake(element)));
};

/** The same for rows, which sleep on in a component that is awake. */
export const rowsFollowSharedState = (rows: Row[]): Row[] => {
  if (sleepers && rows.length) {
    const wakeRows = (): void => rows.forEach(wakeAllRows);
    effect(() => addSleeper(wakeRows));
  }
  return rows;
};
