import { freeNames, type Named, type ScriptInfo } from "../../core/tooling.js";
import type * as ES from "@oxc-project/types";
import type { Context } from "./attributes.js";
import { HELPERS } from "./code.js";
import { access } from "./writer.js";

/** The decorators of the class and of its members. Their arguments are not ordinary expressions. */
export function decoratorsOf({ node }: ScriptInfo): ES.Decorator[] {
  const members = node?.body.body.flatMap((member) => ("decorators" in member && member.decorators) || []) ?? [];
  return [...(node?.decorators ?? []), ...members];
}

/** Writes what the decorators mean, as statements of the template's function. */
export function writeDecorators({ out, code, analysis }: Context): void {
  const { defaults, attributes, carry, globals, markup, useLayout, title, metadata, onSet, onGet } =
    analysis.decorators;
  const writeField = (field: Named): void => {
    out.write("this.data", field);
    out.access(field.name, field, field);
  };

  if (defaults) code.expect('Partial<(typeof this)["data"]>', defaults, () => code.expression(defaults));
  for (const expression of [title, metadata]) if (expression) code.use(expression);
  for (const field of [...attributes, ...carry]) code.expect("unknown", field, () => writeField(field));
  for (const name of [...globals, ...markup, ...(useLayout ? [useLayout] : [])]) {
    out.write(`${HELPERS}.use(`, name);
    out.mention(name.name, out.find(name.name, name) ?? name, name);
    out.write(");\n", name);
  }
  for (const { field, method } of onSet) {
    code.expect("unknown", field, () => writeField(field));
    const type = `(value: typeof this.data${access(field.name)}) => unknown`;
    code.expect(type, field, () => out.write(`this${access(method)}`));
  }
  for (const { field, method } of onGet) {
    code.closure("", () => {
      writeField(field);
      out.write(` = this${access(method)}();`, field);
    });
  }

  // A decorator that was imported is in use, and an editor shows what each is for.
  const callees = decoratorsOf(analysis.script).map(({ expression }) =>
    expression.type === "CallExpression" ? expression.callee : expression,
  );
  for (const { node } of freeNames(callees)) {
    if (node.type !== "Identifier") continue;
    const isImported = analysis.script.bindings.has(node.name);
    code.mention(() => {
      if (!isImported) out.write('(null! as typeof import("prism-sfc/runtime")).');
      out.mention(node.name, node);
    });
  }
}
