import { warning, type Problem } from "./diagnostic.js";

export const passiveReadsData = (what: string): Problem =>
  warning(
    "passive-reads-data",
    `${what} in the browser, but a server-rendered @Passive component has no data there.`,
    "Remove @Passive, or move this to a child that is not passive and give it the data.",
  );
