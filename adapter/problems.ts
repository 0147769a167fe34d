import type { Problem } from "../core/tooling.js";

// What only a whole build can find. Each has an entry in docs/diagnostics/build.md.

const error = (code: string, message: string, fix: string): Problem => ({ code, message, fix });
const warning = (code: string, message: string, fix: string): Problem => ({ code, message, fix, severity: "warning" });

const ROUTE_FORM = 'Write export const path = "/api/tags/:name", and export a function for each method, such as GET.';

export const routeWithoutPath = (): Problem =>
  warning("incomplete-route", "This file exports no path, so it is not a route.", ROUTE_FORM);

export const routeWithoutMethod = (): Problem =>
  warning("incomplete-route", "This file exports no method in capitals, so it is not a route.", ROUTE_FORM);

export const computedRoutePath = (): Problem =>
  error("invalid-route", "The path of a route must be a string in this file, as the build ranks it.", ROUTE_FORM);

export const invalidRoutePath = (pattern: string, mistake: string): Problem =>
  error("invalid-route", `The route ${JSON.stringify(pattern)} ${mistake}.`, ROUTE_FORM);

export const misplacedHooks = (folder: string): Problem =>
  warning("misplaced-hooks", "These hooks do not run, as they are in a subfolder.", `Move the file to ${folder}.`);

export const notInRust = (): Problem =>
  error(
    "rust-request-code",
    "Routes and hooks run in the JavaScript request handler, which Rust output does not have.",
    'Write this in your Rust server and remove the file, or use the backendLanguage "js" or "ts".',
  );

export const serverFileInAssets = (isStrict: boolean): Problem =>
  (isStrict ? error : warning)(
    "server-only-import",
    "This is server code, and every file in assetPath is public.",
    "Move it out of that folder.",
  );

export const actionInPrerendered = (name: string): Problem =>
  error(
    "prerendered-action",
    `The action "${name}" needs a server, and a prerendered site has none.`,
    "Remove the prerender setting, or post the form to another origin.",
  );

const chainOf = (files: string[]): string =>
  files.map((file, index) => `\n  ${index ? "imports " : ""}${file}`).join("");

export const serverModuleInBrowser = (name: string, chain: string[], isStrict: boolean): Problem =>
  (isStrict ? error : warning)(
    "server-only-import",
    `${name} is for the server only, but reaches the browser:${chainOf(chain)}`,
    "Use it only in a load that has @Server, in an @Action, a route or a hook. For a type, write import type.",
  );

export const builtInInBrowser = (name: string, chain: string[], isStrict: boolean): Problem =>
  (isStrict ? error : warning)(
    "node-import",
    `"${name}" is a Node module, but reaches the browser:${chainOf(chain)}`,
    "Put @Server on the load that needs it, or move the code to an @Action, a route or a hook.",
  );

export const noServer = (): Problem =>
  warning(
    "no-server",
    'This never runs, as the "client" context has no server.',
    'Use the "isomorphic" context, or remove the file.',
  );

export const sealedChild = (child: string): Problem =>
  error(
    "sealed-child",
    `This renders ${child}, which is sealed, but no root of the sealed app reaches this file.`,
    'Put @Open on that component, or add this file to the "sealed" option if it only ever arrives as server HTML.',
  );

export const undefinedTag = (tag: string, asset: string): Problem =>
  warning(
    "undefined-tag",
    `${asset} asks whether <${tag}> is defined, which in this sealed build it may never be.`,
    'Add the style sheet or the script that asks to the "sealed" option, or import it from a component.',
  );

export const droppedImport = (name: string): Problem =>
  error(
    "dropped-import",
    `The bundler leaves out ${name}: it is missing, or its package.json says that it has no side effects.`,
    "If it exists, add sideEffects: true to the rules for .prism and CSS files.",
  );
