import { VIEW, type Component, type View } from "../element/component.js";
import { isFromServer } from "../hydrate/start.js";
import type { HotInfo } from "./info.js";

/** Elements that came from the server, and have been rendered again since. */
export const rebuiltFromServer = new WeakSet<Node>();

/** A field that no browser code could read never left the server, so a version that reads it must ask again. */
export function lacksServerData(element: Component, previous: HotInfo, next: HotInfo, nextView: View): boolean {
  if (previous.needsServer && isFromServer(element)) return true;
  if (!hasServerOrigin(element)) return false;
  const [before, after] = [element[VIEW], nextView].map((view) => view._defaults?.() ?? {});
  const isNewDefault = ([field]: string[]): boolean => field in after && !(field in before);
  return next.reads.some((path) => !isNewDefault(path) && !previous.reads.some((known) => covers(known, path)));
}

function covers(known: string[], path: string[]): boolean {
  const isWhole = known.at(-1) === "**";
  const steps = isWhole ? known.slice(0, -1) : known;
  return (
    (isWhole || steps.length === path.length) && steps.every((step, index) => step === "*" || step === path[index])
  );
}

/** Whether its data may have come from the server. A page that the router made has loaded its own. */
function hasServerOrigin(node: Node | null | undefined): boolean {
  if (!(node instanceof Element)) return node instanceof ShadowRoot && hasServerOrigin(node.host);
  return (
    isFromServer(node) ||
    rebuiltFromServer.has(node) ||
    (!node.hasAttribute("routed") && hasServerOrigin(node.parentNode))
  );
}
