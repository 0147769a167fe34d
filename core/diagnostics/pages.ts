import type { Problem } from "./diagnostic.js";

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
