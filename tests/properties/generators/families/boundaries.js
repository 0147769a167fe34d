import { childData, useComponent } from "../children.js";
import { expression } from "../expressions.js";

const isPassive = ({ component }) => component.decorators.includes("@Passive");

/** Its target is its own parent, so the move leaves the page looking as the server's does. */
export function portal(scope, random, content) {
  if (isPassive(scope)) return undefined;
  const name = `target${random.below(1e6)}`;
  if (scope.loops) return `<template #portal="null">${content(scope)}</template>`;
  return `<div #ref="${name}"><template #portal="${name}">${content(scope)}</template></div>`;
}

/** A failure lasts until `retry()`, which a fresh render knows nothing of. So a block always fails, or passes its error on. */
export function boundary(scope, random, content) {
  if (isPassive(scope)) return undefined;
  const inside = `{${expression(scope, random)}}${content(scope)}`;
  if (random.oneIn(2))
    return `<template #try>${inside}</template><template #catch="caught">{(() => { throw caught; })()}</template>`;
  return `<template #try>${inside}{JSON.parse("")}</template><i #catch>{${expression(scope, random)}}</i>`;
}

export function lateChild(scope, random, content) {
  const { components } = scope.component.program;
  const child = random.pick(
    components.slice(components.indexOf(scope.component) + 1).filter(({ type }) => type !== "Goods"),
  );
  if (!child) return undefined;
  const name = useComponent(scope, child);
  return `<${name} #load="idle" ${childData(scope, random, child)}>${child.slots.has("") ? content(scope) : ""}</${name}>`;
}
