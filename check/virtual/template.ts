import {
  unhandled,
  type ComponentUse,
  type Element,
  type ForBlock,
  type IfBlock,
  type TemplateNode,
} from "../../core/tooling.js";
import { typeOfHost, writeAttribute, type Context } from "./attributes.js";
import { HELPERS, PREFIX } from "./code.js";
import { hasAttribute, optionalFields } from "./component.js";
import { access } from "./writer.js";

/** Writes statements with the control flow of the template, so that TypeScript narrows as the template does. */
export function writeNodes(context: Context, nodes: TemplateNode[]): void {
  for (const node of nodes) context.out.at(node, () => writeNode(context, node));
}

function writeNode(context: Context, node: TemplateNode): void {
  switch (node.type) {
    case "Text":
      return node.parts.forEach((part) => typeof part === "string" || context.code.use(part));
    case "IfBlock":
      if (node.boundary) return writeBoundary(context, node);
      if (node.portal) writeTarget(context, node.portal);
      return writeBranches(context, node.branches);
    case "ForBlock":
      return writeLoop(context, node);
    case "Slot":
      return writeNodes(context, node.fallback);
    case "ComponentUse":
      mentionChild(context, node);
      writeChildData(context, node);
      return writeTag(context, node);
    case "Element":
      return writeTag(context, node);
    default:
      return unhandled(node);
  }
}

function writeTag(context: Context, node: Element | ComponentUse): void {
  for (const attribute of node.attributes) context.out.at(attribute, () => writeAttribute(context, node, attribute));
  writeNodes(context, node.children);
}

function writeBranches(context: Context, branches: IfBlock["branches"]): void {
  const { out, code } = context;
  const outer = code.guards;
  for (const [index, { test, children }] of branches.entries()) {
    const failed = code.guards;
    if (index > 0) out.write("else ");
    if (test) {
      out.write("if (");
      code.expression(test);
      out.write(") ");
      code.guards = [...failed, { test, holds: true }];
    }
    out.write("{\n");
    writeNodes(context, children);
    out.write("}\n");
    if (test) code.guards = [...failed, { test, holds: false }];
  }
  code.guards = outer;
}

function writeTarget({ code }: Context, target: NonNullable<IfBlock["portal"]>): void {
  code.expect("string | Element | null | undefined | false", target, () => code.expression(target));
}

function writeBoundary(context: Context, { boundary, branches: [attempt, fallback] }: IfBlock): void {
  const { out, code } = context;
  out.write("{\n");
  writeNodes(context, attempt.children);
  out.write("}\n{\n");
  out.silently(() => out.write("const retry = (): void => {};\n"));
  if (boundary!.error) {
    out.write("const ", boundary!.error);
    out.copy(boundary!.error);
    out.write(` = ${HELPERS}.some<Error & Record<string, unknown>>();\n`);
    code.mention(() => out.write(boundary!.error!.name));
  }
  writeNodes(context, fallback.children);
  out.write("}\n");
}

function writeLoop(context: Context, { pattern, list, key, children }: ForBlock): void {
  const { out, code } = context;
  // Apart from the loop, where `const node of node.children` would refer to itself.
  const rows = `${PREFIX}rows${list.start}`;
  out.write(`const ${rows} = ${HELPERS}.rowsOf(`, list);
  code.expression(list);
  out.write(");\nfor (let ", list);
  code.copy([pattern]);
  out.write(" of ");
  out.silently(() => out.write(rows));
  out.write(") {\n");
  if (key) code.use(key);
  writeNodes(context, children);
  out.write("}\n");
}

/** The child's name in both of its tags, and the fields that its attributes set. */
function mentionChild({ out, code, analysis, imported }: Context, use: ComponentUse): void {
  const { name, start, end } = use;
  const endTag = /<\/([^\s<>]+)\s*>$/.exec(out.source.slice(start, end));
  const places = name === "This" ? [] : endTag?.[1] === name ? [start + 1, start + endTag.index + 2] : [start + 1];
  for (const at of places) code.mention(() => out.mention(name, { start: at, end: at + name.length }));

  const observed = (name === "This" ? analysis.summary : imported(name))?.attributes ?? [];
  for (const attribute of use.attributes) {
    if (attribute.type !== "Static" && attribute.type !== "Dynamic") continue;
    const field = observed.find((each) => each.name === attribute.name)?.field;
    if (!field || !access(field).startsWith(".")) continue;
    const at = attribute.start + (attribute.type === "Dynamic" ? 1 : 0);
    code.mention(() => {
      out.write(`${HELPERS}.some<${typeOfHost(use, analysis.summary.className)}>().data.`);
      out.mention(field, { start: at, end: at + attribute.name.length }, attribute, "attribute");
    });
  }
}

function writeChildData({ out, code, analysis, imported }: Context, use: ComponentUse): void {
  const { data, fields, name } = use;
  const child = name === "This" ? analysis.summary : imported(name);
  const fromAttributes = child?.attributes.filter((attribute) => hasAttribute(use, attribute.name)) ?? [];
  const optional = child
    ? optionalFields(
        child,
        fromAttributes.map(({ field }) => field),
      )
    : "PropertyKey";
  const dataType = `${typeOfHost(use, analysis.summary.className)}["data"]`;
  const type = optional === "never" ? dataType : `${HELPERS}.Given<${dataType}, ${optional}>`;
  const tag = { start: use.start + 1, end: use.start + 1 + name.length };

  if (data && fields.length === 0) return code.expect(type, data, () => code.expression(data));
  code.expect(type, tag, () => {
    out.write("{ ");
    if (data) {
      out.write("...", data);
      code.expression(data);
      out.write(", ");
    }
    for (const field of fields) {
      const at = out.source.lastIndexOf(`-${field.name}`, field.value.start - 1) + 1;
      out.key(field.name, { start: at, end: at + field.name.length }, field.value);
      out.write(": ", field.value);
      code.expression(field.value);
      out.write(", ");
    }
    out.write("}");
  });
}
