import { wake } from "../hydrate/wake.js";

/** A browser shows the first option where the server selected none. Waking makes the `select` show none. */
export const wakeUnmatchedSelects = (host: ParentNode): void => {
  for (const select of host.querySelectorAll("select")) {
    if (select.selectedIndex >= 0 && !select.querySelector("[selected]")) wake(select);
  }
};
