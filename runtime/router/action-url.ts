import { currentRequest } from "../request.js";
import { ownQuery } from "./query.js";

/** `#action`: the page's query, and then the action's encoded name. */
export const actionUrl = (name: string): string => {
  const search = (currentRequest()?.url ?? globalThis.location)?.search ?? "";
  return `?${[...ownQuery(search), `/${name}`].join("&")}`;
};
