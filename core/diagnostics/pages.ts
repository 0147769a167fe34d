import { error, warning, type Problem } from "./diagnostic.js";

export function invalidRoute(pattern: string, mistake: string): Problem {
  return {
    code: "invalid-route",
    message: `The route ${JSON.stringify(pattern)} ${mistake}.`,
    fix: 'Write it as "/about", "/user/:name" or "/docs/*path". @Page takes several routes, and "*" for the not-found page.',
  };
}

export function needsPage(decorator: string): Problem {
  return {
    code: "needs-page",
    severity: "warning",
    message: `@${decorator} has no effect on a component that is not a page.`,
    fix: 'Add @Page("/…"), or move it to the page.',
  };
}

export function decoratorConflict(first: string, second: string, fix: string): Problem {
  return { code: "page-conflict", message: `${first} cannot be combined with ${second}.`, fix };
}

export function notALayout(name: string): Problem {
  return { code: "not-a-layout", message: `${name} is not a layout.`, fix: `Add @Layout to the class ${name}.` };
}

export function layoutWithoutSlot(): Problem {
  return {
    code: "layout-without-slot",
    message: "This layout has no place for the page.",
    fix: "Add <slot></slot> to its template.",
  };
}

export function invalidMetadata(): Problem {
  return {
    code: "invalid-metadata",
    message: "@Metadata takes an object literal whose keys are written out.",
    fix: "Write it as @Metadata({ description: summary, image: cover.url }).",
  };
}

export function notAPage(name: string): Problem {
  return {
    code: "not-a-page",
    message: `${name} has no route to link to.`,
    fix: `Give ${name} a @Page route other than "*", or write <a relative href="…">.`,
  };
}

export function linkParameters(
  name: string,
  given: number,
  routes: { pattern: string; parameters: string[] }[],
): Problem {
  const forms = routes.map(({ pattern, parameters }) => `${name}(${parameters.join(", ")}) for "${pattern}"`);
  return {
    code: "link-parameters",
    message: `No route of ${name} has ${given} parameter${given === 1 ? "" : "s"}.`,
    fix: `Write ${forms.join(", or ")}.`,
  };
}

export function unknownEndpointParameter(name: string, suggestion: string | undefined): Problem {
  return {
    code: "endpoint-parameter",
    message: `The endpoint's parameter "${name}" is not a field of the data.`,
    fix: suggestion ? `Did you mean "${suggestion}"?` : "Add it to the data's type.",
  };
}

export function unroutedEndpointParameter(name: string, pattern: string): Problem {
  return {
    code: "endpoint-parameter",
    message: `The route "${pattern}" does not supply the endpoint's parameter "${name}".`,
    fix: `Add :${name} to the route, or give the field a @Default.`,
  };
}

export const layoutCycle = (names: string[]): Problem =>
  error(
    "layout-cycle",
    `This layout would be inside itself: ${names.join(" uses ")}.`,
    "Remove one of those @UseLayout decorators.",
  );

export const misplacedServerCode = (decorator: string): Problem =>
  error(
    "misplaced-server-code",
    `@${decorator} is on a component that has no route and is not a layout, so no request would reach it.`,
    'Add @Page("/…"), or move the method to the page or the layout that holds this component.',
  );

export const serverMemberInBrowser = (name: string): Problem =>
  error(
    "server-member-in-browser",
    `${name}() runs only on the server, and this code runs in the browser.`,
    name === "load"
      ? "Call Router.refresh() to get the data again."
      : `Post a <form #action="${name}">. A script can call the form's requestSubmit().`,
  );

export const duplicateAction = (name: string, layout: string): Problem =>
  error(
    "duplicate-action",
    `The layout ${layout} has an action named "${name}" too, and a form could not tell the two apart.`,
    "Rename one of them.",
  );

export function unknownAction(name: string, isMethod: boolean, suggestion: string | undefined): Problem {
  const fix = suggestion ? `Did you mean "${suggestion}"?` : "Give it the bare name of a method that has @Action.";
  return error(
    "unknown-action",
    `Neither this class nor a layout around it has an action named "${name}".`,
    isMethod ? `Add @Action to ${name}().` : fix,
  );
}

export const actionOutsidePage = (name: string): Problem =>
  error(
    "unknown-action",
    "#action is for a page or a layout, whose actions are known.",
    `In a component inside a page, write method="post" action="?/${name}".`,
  );

export const locationInLoad = (): Problem =>
  warning(
    "location-in-load",
    "While load() runs, location is still the previous page's address, and a server has none.",
    "Read the url of its second argument: load(params, { url }).",
  );

export const fetchOfOwnUrl = (): Problem =>
  warning(
    "fetch-of-own-url",
    "On the server the host of url is whatever the request says, so a visitor could choose where this fetch goes.",
    'Give a path to the fetch of the second argument: load(params, { fetch }), then fetch("/api/…").',
  );

export const plainElementClass = (name: string): Problem =>
  warning(
    "plain-element-class",
    `${name} extends HTMLElement, so it is not this file's component: the template cannot use its methods or data.`,
    "Write `extends Component`. If it is an element of its own, move it to a module and import that.",
  );
