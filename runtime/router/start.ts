import { addRoutes } from "./listen.js";
import { follow } from "./navigate.js";
import type { Route } from "./navigation.js";

export const addRoute = (...route: Route): void => addRoutes(follow, route);
