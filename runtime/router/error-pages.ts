import { extensions, routes, type Route } from "./navigation.js";
import { isHttpError, isRedirect } from "./outcomes.js";
import { prepare } from "./prepare.js";

/** The ranks that the compiler gives the `"*"` page and the `@ErrorPage`. */
const NOT_FOUND = "4";
const ERROR = "5";

/** Shows those two for what a `load` throws in the browser, as a server would. */
export const useErrorPages = (): void => {
  extensions._recover = (navigation, thrown, [failedRank]) => {
    // Each page can stand in only for one that ranks before it, so that a failing layout cannot cause a loop.
    const find = (rank: string): Route | undefined => routes.find((route) => route[0][0] == rank && failedRank < rank);
    const isExpected = isHttpError(thrown);
    const status = isExpected ? thrown.status : 500;
    const notFound = status == 404 && find(NOT_FOUND);
    if (notFound) return prepare(navigation, notFound);
    const errorPage = find(ERROR);
    if (!errorPage || isRedirect(thrown)) throw thrown;
    if (!isExpected) reportError(thrown);
    const message = isExpected ? thrown.message || `Error ${status}` : "Internal server error";
    return prepare(navigation, errorPage, { status, message });
  };
};
