import type { Component } from "../runtime/element/component.js";
import { wake } from "../runtime/hydrate/wake.js";
import { createStage, registrationOf, toMounted, type Mounted, type MountOptions, type Stage } from "./mount.js";
import { checkOptionNames } from "./options.js";
import { printMarkup } from "./print.js";
import type { ComponentClass } from "./registry.js";

export interface HydrateOptions<Instance extends Component> extends MountOptions<Instance> {
  /** Leaves the component as a page load does: it reads its markup at the first event or use of `data`. */
  asleep?: boolean;
  /** For a component that changes its content on purpose as it connects. */
  allowReplaced?: boolean;
}

export interface Hydrated<Instance extends Component> extends Mounted<Instance> {
  /** What the server sent. */
  html: string;
}

type ServerRender = (data: object, context: object) => string;

/** A node of the server's, and where it was. */
interface Placed {
  node: Node;
  path: string;
}

/** Renders a component on the server, parses that HTML and upgrades it. Rejects if a node of the server's is lost. */
export async function hydrate<Instance extends Component>(
  Class: ComponentClass<Instance>,
  options: HydrateOptions<Instance> = {},
): Promise<Hydrated<Instance>> {
  const { className, loadServer } = registrationOf(Class, "hydrate");
  checkOptionNames("hydrate", options, ["data", "globals", "asleep", "allowReplaced"]);
  const renderOnServer = (await loadServer())[`render${className}Component`] as ServerRender;
  const html = renderOnServer(options.data ?? {}, { globals: options.globals });
  const stage = createStage(options.globals);
  const element = await takeOver(html, stage, className, options);
  return { ...toMounted(element as Instance, stage), html };
}

/** Puts the server's HTML on the stage, and gives its outermost element. */
export async function takeOver(
  html: string,
  stage: Stage,
  className: string,
  options: Pick<HydrateOptions<Component>, "asleep" | "allowReplaced">,
): Promise<Element> {
  // A template's content is inert, so the nodes can be listed before any component has seen them.
  const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
  attachDeclaredShadowRoots(content);
  const element = content.firstElementChild!;
  const nodes = [...listNodes(element, element.localName)];

  stage.container.append(content);
  await Promise.resolve();
  if (!options.asleep) for (const { node } of nodes) if (node.isConnected) wake(node);

  const lost = nodes.filter(({ node }) => !node.isConnected);
  if (lost.length > 0 && !options.allowReplaced) throw new Error(describeLoss(className, lost, html, element));
  return element;
}

/** What a browser's parser does with `<template shadowrootmode>`, and jsdom's does not. */
function attachDeclaredShadowRoots(root: ParentNode): void {
  for (const template of root.querySelectorAll<HTMLTemplateElement>("template[shadowrootmode]")) {
    const host = template.parentElement;
    if (!host || host.shadowRoot) continue;
    template.remove();
    const shadow = host.attachShadow({ mode: template.getAttribute("shadowrootmode") as ShadowRootMode });
    shadow.append(template.content);
    attachDeclaredShadowRoots(shadow);
  }
}

/** Comments are markers, which the runtime may move as it likes. */
function* listNodes(node: Node, path: string): Generator<Placed> {
  yield { node, path };
  for (const child of [...((node as Element).shadowRoot?.childNodes ?? []), ...node.childNodes]) {
    if (child instanceof Element) yield* listNodes(child, `${path} > ${child.localName}`);
    if (child instanceof Text) yield { node: child, path: `${path} > ${JSON.stringify(child.data)}` };
  }
}

function describeLoss(className: string, lost: Placed[], html: string, element: Element): string {
  const count = lost.length === 1 ? "1 node" : `${lost.length} nodes`;
  return [
    `Hydrating ${className} replaced ${count} of the server's, starting at: ${lost[0].path}`,
    `The server sent:\n${html}`,
    `The browser has:\n${printMarkup(element)}`,
    "Make the template give the same result on both sides. If the change is meant, pass allowReplaced: true.",
  ].join("\n\n");
}
