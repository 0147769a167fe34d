import type { Problem } from "./diagnostic.js";

export function cssSyntax(detail: string): Problem {
  return {
    code: "css-syntax",
    message: `Invalid CSS: ${detail}.`,
    fix: 'Correct it, as a browser would drop it. In CSS a comment is written /* … */. For Sass, write <style lang="scss">.',
  };
}

export function cssUnclosed(opening: string, closing: string): Problem {
  return { code: "css-unclosed", message: `This ${opening} is never closed.`, fix: `Add the missing ${closing}.` };
}

export function cssTooDeep(limit: number): Problem {
  return {
    code: "css-too-deep",
    message: `Brackets are nested more than ${limit} deep.`,
    fix: "Flatten the rules, or look for missing closing brackets above.",
  };
}

export function cssUnknown(what: string): Problem {
  return {
    code: "css-unknown",
    severity: "warning",
    message: `${what} is not known CSS, and is passed on as it is.`,
    fix: "Check the spelling. To style something outside this component's scope, use :global(…).",
  };
}

export function cssMissingSemicolon(property: string): Problem {
  return {
    code: "css-missing-semicolon",
    severity: "warning",
    message: `The value of ${property} runs on into another declaration, so a browser will drop both.`,
    fix: "Put a semicolon between them.",
  };
}

export function cssEmptyGlobal(): Problem {
  return {
    code: "css-empty-global",
    message: ":global has no selector.",
    fix: "Put the selector in its parentheses, as in :global(.dark).",
  };
}

export function cssNestingSuffix(suffix: string): Problem {
  return {
    code: "css-nesting-suffix",
    message: `&${suffix} does not join names in CSS, as it does in Sass.`,
    fix: 'Write the whole name, put a space after & for a descendant, or use <style lang="scss">.',
  };
}

export function cssOutsideShadow(selector: string): Problem {
  return {
    code: "css-outside-shadow",
    severity: "warning",
    message: `${selector} never matches, as the styles of a @Shadow component cannot see the document.`,
    fix: "Use :host for the component itself, or move the rule to a style sheet of the page.",
  };
}

export function cssImportNotFound(url: string): Problem {
  return {
    code: "css-import-not-found",
    message: `Cannot find the style sheet "${url}".`,
    fix: "Correct the path, which is relative to the file that holds the @import, or install the package.",
  };
}

export function cssRemoteImport(url: string): Problem {
  return {
    code: "css-remote-import",
    message: `The @import of "${url}" cannot be inlined, and its conditions cannot be joined to those around it.`,
    fix: "Import it directly from <style>, with all of its conditions.",
  };
}

export function cssTooManyImports(limit: number): Problem {
  return {
    code: "css-too-many-imports",
    message: `These styles come to more than ${limit} imports.`,
    fix: "Import each shared style sheet once, from <style>, and not from every sheet that uses it.",
  };
}

export function cssNeedsSass(): Problem {
  return {
    code: "css-needs-sass",
    message: "These styles are Sass, which the compiler alone cannot read.",
    fix: "Build with the loader, the Rollup or Vite plugin or the prism command, which run Sass first, or write CSS.",
  };
}

/** A problem in an imported sheet is shown at the `@import` that led to it. */
export function inImportedSheet(problem: Problem, place: string): Problem {
  return { ...problem, message: `In ${place}: ${problem.message}` };
}
