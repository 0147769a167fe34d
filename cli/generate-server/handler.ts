import { NOTICE, runtimeOf, type ServerPlan } from "./plan.js";

/** The module that exports the site as one Fetch handler, and its parts for a server of the user's own. */
export function handlerModule(plan: ServerPlan): string {
  const { pages, publicFiles, assets, shell, deno } = plan;
  const { siteUrl, proxy = {}, maxBodySize } = plan.settings;
  const typed = (annotation: string): string => (plan.language === "ts" ? annotation : "");
  const folder = `${plan.publicFolder.split("/").map(encodeURIComponent).join("/") || "."}/`;
  const builtIn = Object.entries({ assets, shell, siteUrl, maxBodySize }).flatMap(([name, value]) =>
    value ? `${name}: ${JSON.stringify(value)},` : [],
  );
  // The proxies are usually those of development, so a deployment's own origin replaces them.
  if (Object.keys(proxy).length > 0) builtIn.push(`proxy: options.origin ? undefined : ${JSON.stringify(proxy)},`);

  return `${[
    NOTICE,
    ...(deno ? [] : ['import { openAsBlob } from "node:fs";']),
    `import { createFileHandler, createHandler${typed(", type Handler, type HandlerOptions")} } from ${runtimeOf(plan)};`,
    `import { pages as list } from ${JSON.stringify(pages)};`,
  ].join("\n")}

export const pages${typed(": object[]")} = list;

/** Only these files are served, so the server's own code never is. */
const files${typed(": { name: string; hashed?: boolean; version?: string }[]")} = [
${publicFiles.map((file) => `  ${JSON.stringify(file)},\n`).join("")}];
const folder = new URL(${JSON.stringify(folder)}, import.meta.url);
const urlOf = (name${typed(": string")}) => new URL(name.split("/").map(encodeURIComponent).join("/"), folder);
const open = async (name${typed(": string")}) => ${deno ? "new Blob([await Deno.readFile(urlOf(name))])" : "openAsBlob(urlOf(name))"};

/** The pages and the files of the build. Takes the options of \`createHandler\`. */
export function createSite(options${typed(": Partial<HandlerOptions>")} = {})${typed(": Handler")} {
  return createHandler({
    ${["pages,", ...builtIn].join("\n    ")}
    ...options,
    surround: (next) => createFileHandler({ files, base: ${JSON.stringify(plan.base)}, open, next, onError: options.onError }),
  });
}
`;
}
