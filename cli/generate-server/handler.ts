import { NOTICE, runtimeOf, type ServerPlan } from "./plan.js";

/** The module that exports the site as one Fetch handler, and its parts for a server of the user's own. */
export function handlerModule(plan: ServerPlan): string {
  const { modules, publicFiles, assets, shell, deno } = plan;
  const typed = (annotation: string): string => (plan.language === "ts" ? annotation : "");
  const folder = `${plan.publicFolder.split("/").map(encodeURIComponent).join("/") || "."}/`;
  const builtIn = Object.entries({ assets, shell }).flatMap(([name, value]) =>
    value ? `${name}: ${JSON.stringify(value)}, ` : [],
  );

  return `${[
    NOTICE,
    ...(deno ? [] : ['import { openAsBlob } from "node:fs";']),
    `import { createFileHandler, createHandler${typed(", type Handler, type HandlerOptions")} } from ${runtimeOf(plan)};`,
    ...modules.map((specifier, index) => `import Page${index + 1} from ${JSON.stringify(specifier)};`),
  ].join("\n")}

export const pages${typed(": object[]")} = [${modules.map((_, index) => `Page${index + 1}`).join(", ")}];

/** Only these files are served, so the server's own code never is. */
const files${typed(": { name: string; hashed?: boolean; version?: string }[]")} = [
${publicFiles.map((file) => `  ${JSON.stringify(file)},\n`).join("")}];
const folder = new URL(${JSON.stringify(folder)}, import.meta.url);
const urlOf = (name${typed(": string")}) => new URL(name.split("/").map(encodeURIComponent).join("/"), folder);

/** The pages and the files of the build. Takes the options of \`createHandler\`. */
export function createSite(options${typed(": Partial<HandlerOptions>")} = {})${typed(": Handler")} {
  return createFileHandler({
    files,
    base: ${JSON.stringify(plan.base)},
    open: ${deno ? "async (name) => new Blob([await Deno.readFile(urlOf(name))])" : "(name) => openAsBlob(urlOf(name))"},
    next: createHandler({ pages, ${builtIn.join("")}...options }),
    onError: options.onError,
  });
}
`;
}
