import { openAsBlob, readdirSync, readFileSync } from "node:fs";
import pages from "prism-sfc/pages";
import { createFileHandler, createHandler } from "prism-sfc/server";
import shell from "./shell.html" with { type: "text" };

const ASSET_LIST = "prism-assets.json";

/** The whole site, as a function from a Request to a Response. */
export function createApp(clientFolder) {
  const inClient = (name) => new URL(name, clientFolder);
  const assets = JSON.parse(readFileSync(inClient(ASSET_LIST), "utf8"));

  return createFileHandler({
    base: "/assets/",
    files: readdirSync(clientFolder).flatMap((name) => (name === ASSET_LIST ? [] : { name, hashed: true })),
    open: (name) => openAsBlob(inClient(name)),
    next: createHandler({ pages, assets, shell, maxBodySize: 64_000 }),
  });
}
