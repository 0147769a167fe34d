import type { ComponentUse, Element, Namespace, Slot, Span, TemplateNode } from "./ast.js";
import { isBlank } from "./whitespace.js";

/** A component's tag, and its template where that lands in the same tree as the parent's markup. */
export type Describe = (use: ComponentUse) => { tag: string; content: () => TemplateNode[] | undefined };

/**
 * One distinct path of tags from the root. Every element is printed with its end tag, which returns the HTML parser to
 * the state it had before. So a node's fate depends on its ancestors alone, and all the branches, rows and siblings
 * that share a path are checked as one.
 */
export interface Bone {
  /** `#text` for text. */
  name: string;
  namespace: Namespace;
  /** The few that change how a tag is parsed, ready to print. */
  attributes: string;
  parent?: Bone;
  children: Map<string, Bone>;
  depth: number;
  /** Whether this or an ancestor can be ended from within a component below it. */
  fragile: boolean;
  /** The nodes of the file being checked that have this path. */
  sites: Span[];
  /** For a component, its name in the template. */
  component?: string;
  /** For a component whose content was added, where its slots are, by name. */
  slots?: Map<string, Set<Bone>>;
  /** For markup from another file, the component in this file that brings it in. */
  via?: Bone;
  /** It stands for a link that `#markup` may show. */
  isMarkup?: boolean;
}

/** Whose template is being added. */
interface TemplateOwner {
  /** The components being expanded, outermost first. */
  hosts: Bone[];
  /** Whether these nodes start a fragment, which the client parses without their parent. */
  detached?: boolean;
  /** Whether this template has a link around these nodes. */
  inLink?: boolean;
}

const FRAGILE = new Set(["a", "button", "dd", "dt", "form", "li", "nobr", "p"]);
/** Components can multiply each other's markup without end, so the search through them is bounded. */
const MAX_BORROWED_NODES = 20_000;
const MAX_EXPANDED_DEPTH = 256;

export function buildSkeleton(nodes: TemplateNode[], describe: Describe): Bone {
  const tagless = { name: "", namespace: "html", attributes: "" } as const;
  const root: Bone = { ...tagless, children: new Map(), depth: 0, fragile: false, sites: [] };
  new SkeletonBuilder(describe).addAll(nodes, root, { hosts: [] });
  return root;
}

class SkeletonBuilder {
  private readonly describe: Describe;
  private budget = MAX_BORROWED_NODES;
  /** Above zero while children are added for a second time, to a slot that stands in several branches. */
  private repeating = 0;

  constructor(describe: Describe) {
    this.describe = describe;
  }

  addAll(nodes: TemplateNode[], parent: Bone, scope: TemplateOwner): void {
    for (const node of nodes) {
      if ((scope.hosts.length || this.repeating) && --this.budget < 0) return;
      this.add(node, parent, scope);
    }
  }

  private add(node: TemplateNode, parent: Bone, scope: TemplateOwner): void {
    const within = { hosts: scope.hosts, inLink: scope.inLink };
    switch (node.type) {
      case "Text":
        if (!isBlank(node)) attach(parent, scope, node, "#text");
        return;
      case "IfBlock":
        for (const { children } of node.branches) this.addAll(children, parent, { ...scope, detached: true });
        return;
      case "ForBlock":
        return this.addAll(node.children, parent, { ...scope, detached: true });
      case "Slot":
        return this.addAll(node.fallback, attachSlot(parent, scope, node), within);
      case "ComponentUse":
        return this.addComponent(node, parent, within);
      case "Element": {
        const bone = attach(parent, scope, node, node.name, node.namespace, tellingAttributes(node, scope));
        within.inLink ||= node.name === "a";
        // `#markup` leaves its links out only where its own template shows that it must.
        if (hasMarkup(node) && !within.inLink) attach(bone, scope, node, "a").isMarkup = true;
        if (node.content !== "raw" && node.content !== "text") this.addAll(node.children, bone, within);
      }
    }
  }

  private addComponent(use: ComponentUse, parent: Bone, scope: TemplateOwner): void {
    const { tag, content } = this.describe(use);
    // The real tag could be anything while the component has errors of its own.
    const host = attach(parent, scope, use, "x-component", "html", "", `<${tag}>`);
    host.component = use.name;
    const matters = parent.fragile || use.children.some(({ type }) => type !== "Text");
    const recurs = scope.hosts.some((outer) => outer.parent?.children.get(`<${tag}>`) === outer);
    if (matters && !recurs && !host.slots && this.budget > 0 && host.depth < MAX_EXPANDED_DEPTH) {
      host.slots = new Map();
      this.addAll(content() ?? [], host, { hosts: [...scope.hosts, host] });
    }
    for (const child of use.children) {
      const [first, ...others] = host.slots?.get(slotOf(child)) ?? [host];
      this.addAll([child], first, scope);
      this.repeating++;
      for (const place of others) this.addAll([child], place, scope);
      this.repeating--;
    }
  }
}

function attach(
  parent: Bone,
  { hosts }: TemplateOwner,
  site: Span,
  name: string,
  namespace: Namespace = "html",
  attributes = "",
  key = `${namespace} ${name}${attributes}`,
): Bone {
  let bone = parent.children.get(key);
  if (!bone) {
    const fragile = parent.fragile || FRAGILE.has(name);
    const depth = parent.depth + 1;
    bone = { name, namespace, attributes, parent, children: new Map(), depth, fragile, sites: [], via: hosts[0] };
    parent.children.set(key, bone);
  }
  if (!hosts.length) bone.sites.push(site);
  return bone;
}

function attachSlot(parent: Bone, scope: TemplateOwner, slot: Slot): Bone {
  const bone = attach(parent, scope, slot, "slot");
  const slots = scope.hosts.at(-1)?.slots;
  slots?.set(slot.name, (slots.get(slot.name) ?? new Set<Bone>()).add(bone));
  return bone;
}

function hasMarkup({ attributes }: Element): boolean {
  return attributes.some((attribute) => attribute.type === "Html" && !attribute.trusted);
}

function slotOf(node: TemplateNode | undefined): string {
  if (!node || node.type === "Text") return "";
  if (node.type === "IfBlock") return node.slot ?? slotOf(node.branches[0].children[0]);
  if (node.type === "ForBlock") return node.slot ?? slotOf(node.children[0]);
  for (const each of node.attributes) if (each.type === "Static" && each.name === "slot") return each.value;
  return "";
}

function tellingAttributes({ name, attributes }: Element, { detached }: TemplateOwner): string {
  for (const attribute of attributes) {
    if (attribute.type !== "Static" && attribute.type !== "Dynamic") continue;
    if (name === "font" && /^(?:color|face|size)$/.test(attribute.name)) return " color";
    const pair = attribute.type === "Static" ? `${attribute.name}=${attribute.value}` : "";
    // A table keeps a hidden input, but at the start of a fragment it makes the parser drop the rows after it.
    if (name === "input" && !detached && /^type=hidden$/i.test(pair)) return " type=hidden";
    if (name === "annotation-xml" && /^encoding=(?:text\/html|application\/xhtml\+xml)$/i.test(pair)) return ` ${pair}`;
  }
  return "";
}
