// Completions for what is not TypeScript to the compiler: tags, attributes and decorators.

import type { CompletionItem, CompletionItemKind as ItemKind } from "@volar/language-service";
import { withoutGeneratedNames } from "../../check/virtual/code.js";
import { nodesOf } from "../../check/virtual/component.js";
import { LOAD_TIMES, DECORATORS, type Summary } from "../../core/tooling.js";
import type { Component } from "../component.js";
import { contains, type Attribute, type Tag } from "../outline.js";
import type { Project } from "../project.js";
import { CompletionItemKind as Kind, InsertTextFormat } from "../volar.library.js";
import { directives } from "./directives.js";
import { importableComponents, importText } from "./imports.js";
import { Scope, type Member } from "./members.js";
import { rangeOf, type Document } from "./plugin.js";

/** Where completion was asked for. */
export interface Site {
  project: Project;
  component: Component;
  document: Document;
  offset: number;
}

type Details = Partial<CompletionItem> & { hasValue?: boolean };

/** Makes items that replace the word at the cursor, whose characters are those of `letter`. */
function itemMaker({ component: { text }, document, offset }: Site, letter: RegExp) {
  let [start, end] = [offset, offset];
  while (start > 0 && letter.test(text[start - 1])) start--;
  while (end < text.length && letter.test(text[end])) end++;
  const range = rangeOf(document, { start, end });
  return (label: string, kind: ItemKind, { hasValue, ...details }: Details = {}): CompletionItem => {
    if (!hasValue || text[end] === "=") return { label, kind, textEdit: { range, newText: label }, ...details };
    const textEdit = { range, newText: `${label.replaceAll("$", "\\$")}="$1"` };
    return { label, kind, textEdit, insertTextFormat: InsertTextFormat.Snippet, ...details };
  };
}

const NAME = /[\p{ID_Continue}$]/u;
const ATTRIBUTE_NAME = /[^\s"'<>/=]/;

function describe(member: Member): Details {
  const { type, documentation } = member.describe();
  return { detail: withoutGeneratedNames(type), documentation };
}

function childOf({ virtual }: Component, name: string): Summary | undefined {
  return name === "This" ? virtual?.analysis.summary : virtual?.imported(name);
}

export function tagItems(site: Site): CompletionItem[] {
  const { project, component, document } = site;
  const item = itemMaker(site, NAME);
  const imported = [...(component.virtual?.analysis.script.bindings ?? []), "This"].flatMap((name) => {
    const child = name === component.virtual?.analysis.summary.className ? undefined : childOf(component, name);
    return child ? item(name, Kind.Class, { detail: `<${child.tag}>`, sortText: `0${name}` }) : [];
  });
  const range = rangeOf(document, { start: component.importPlace, end: component.importPlace });
  const others = importableComponents(project, component).map(({ name, specifier, statement }) =>
    item(name, Kind.Class, {
      detail: statement,
      labelDetails: { description: specifier },
      sortText: `1${name}`,
      additionalTextEdits: [{ range, newText: importText(component, statement) }],
    }),
  );
  return [...imported, ...others];
}

/** `standard` has the attributes that HTML gives the element. */
export function attributeItems(site: Site, tag: Tag, standard: CompletionItem[]): CompletionItem[] {
  const { project, component, offset } = site;
  const item = itemMaker(site, ATTRIBUTE_NAME);
  const scope = new Scope(project, component);
  const typed = tag.attributes.find((attribute) => contains(attribute, offset));
  if (typed?.name[0] === ".") {
    const properties = scope.propertiesOfTag(tag.name);
    return properties.map((each) => item(`.${each.name}`, Kind.Property, { ...describe(each), hasValue: true }));
  }

  const child = childOf(component, tag.name);
  const forChild = child && [
    item("$data", Kind.Field, { detail: "The child's data", hasValue: true, sortText: "0" }),
    ...scope.fieldsOf(tag.name).map((field) => {
      const sortText = `0${Number(field.isOptional)}${field.name}`;
      return item(`$data-${field.name}`, Kind.Field, { ...describe(field), hasValue: true, sortText });
    }),
    ...child.attributes.flatMap(({ name }) =>
      [name, `$${name}`].map((each) => item(each, Kind.Field, { hasValue: true })),
    ),
  ];
  const fromHtml = standard.flatMap((plain) => {
    const { label, documentation } = plain;
    if (label.startsWith("on")) return item(`@${label.slice(2)}`, Kind.Event, { documentation, hasValue: true });
    if (label.startsWith("data-")) return plain;
    return [plain, item(`$${label}`, Kind.Property, { documentation, hasValue: true })];
  });
  const own = directives.map(({ name, hasValue, help }) =>
    item(name, Kind.Keyword, { documentation: { kind: "markdown", value: help }, hasValue }),
  );
  const present = new Set(tag.attributes.filter((each) => each !== typed).map(({ name }) => name));
  return [...(forChild ?? []), ...own, ...fromHtml].filter(({ label }) => !present.has(label));
}

/** The values of the attributes that hold a name. */
export function valueItems(site: Site, { name }: Attribute): CompletionItem[] {
  const { component, offset } = site;
  const item = itemMaker(site, /[^\s"'<>=]/);
  if (name === "#load") return LOAD_TIMES.map((when) => item(when, Kind.Keyword));
  if (name === "#action") {
    const own = component.virtual?.analysis.summary;
    const layout = own?.decorators.useLayout && childOf(component, own.decorators.useLayout.name);
    const actions = [own, layout].flatMap((summary) => summary?.decorators.actions ?? []);
    return actions.map((action) => item(action.name, Kind.Method));
  }
  if (name !== "slot" || !component.virtual) return [];
  const parent = [...nodesOf(component.virtual.analysis.module.component!.template)]
    .flatMap(([node]) => (node.type === "ComponentUse" ? node : []))
    .findLast(({ children }) => children.some((node) => contains(component.draft.toDocument(node), offset)));
  const slots = [...((parent && childOf(component, parent.name)?.slots) ?? [])];
  return slots.filter(Boolean).map((slot) => item(slot, Kind.Value));
}

export function decoratorItems(site: Site): CompletionItem[] {
  const { project, component, offset } = site;
  const item = itemMaker(site, NAME);
  const line = component.text.slice(component.text.lastIndexOf("\n", offset - 1) + 1, offset);
  if (/@(?:Attributes|Carry|onSet|onGet)\([^()]*$/.test(line))
    return new Scope(project, component).fieldsOf("This").map((each) => item(each.name, Kind.Field, describe(each)));
  if (/@(?:UseLayout|Markup)\([^()]*$/.test(line)) return tagItems(site).filter(({ label }) => label !== "This");
  // Not in a comment or a string, where an at sign means something else.
  if (!/^[^"'`*/]*@\w*$/.test(line.replace(/\(.*\)/, ""))) return [];
  const body = component.virtual?.analysis.script.node?.body;
  const isInClass = contains(body && component.draft.toDocument(body), offset);
  return DECORATORS.filter(({ isOfMethod }) => isOfMethod === isInClass).map(({ name, usage }) =>
    item(name, Kind.Function, { detail: usage }),
  );
}
