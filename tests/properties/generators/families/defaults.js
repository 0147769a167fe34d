import { sharedData, useComponent } from "../children.js";

/** Children with a default for `badge`, each its own, and an owner that shows the same field of the same object. */
export function sharedDefault(scope, random, content) {
  const { components } = scope.component.program;
  const children = components.slice(components.indexOf(scope.component) + 1).filter(({ type }) => type === "Item");
  const item = scope.find(random, "Item");
  if (!item || !children.length) return undefined;
  const use = (child) => `<${useComponent(scope, child)} ${sharedData(scope, child, item)} />`;
  const shown = random.pick(["{%.badge}", `<i #if="%.badge">badge</i>`, `<i $title="%.badge ?? 'none'"></i>`]);
  const parts = [shown.replace("%", scope.read(item)), use(random.pick(children)), content(scope)];
  if (random.oneIn(3)) parts.push(use(random.pick(children)));
  return random.shuffle(parts).join("");
}
