import { DEFAULT_SHELL, parseShell } from "../../../../runtime/server/pages/shell.js";
import type { Analysis } from "../../../analyze/model.js";
import { metadataTags } from "../../../analyze/pages/metadata.js";
import { literalFields } from "../../../analyze/syntax.js";
import type { Expression } from "../expressions/scope.js";
import { toValue } from "../expressions/values.js";
import type { RustOptions } from "../options.js";
import { stringLiteral } from "../syntax.js";
import { prepareData, type Body } from "./renderers.js";

/** Writes a page's whole document. */
export function writeDocument(page: Analysis, data: Expression, layoutData: Expression, body: Body): void {
  const { writer, content, scope } = body;
  const { crate } = scope;
  const { title, metadata } = page.decorators;
  const shell = parseShell(crate.options.shell ?? DEFAULT_SHELL);
  writer.text(shell.beforeMeta);
  writer.statement(
    `html.asset_tags(context.assets.unwrap_or(${printAssets(crate.options, page.summary.tag)}), context.nonce);`,
  );

  prepareData(page, data, body);
  writer.text(title || shell.title ? "<title>" : "");
  if (title) content.steps([{ kind: "text", value: title }]);
  writer.text(title ? "</title>" : shell.title && `${shell.title}</title>`);
  for (const [key, node] of literalFields(metadata)) {
    crate.attempt(() => {
      const value = writer.declare("meta", toValue(content.values.shown(node), scope));
      writer.block(`if !${value}.is_nullish()`, () => {
        for (const opening of metadataTags(key)) {
          writer.text(opening);
          writer.statement(`html.show(${value});`);
          writer.text('">');
        }
      });
    });
  }

  writer.text(`${shell.beforeContent}<router-component${title ? ` data-title="${shell.title}"` : ""}>`);
  const element = (): void => {
    // A page is written alike whatever its layout puts around it.
    const outer = writer.declare("position", "(std::mem::take(&mut html.depth), std::mem::take(&mut html.is_in_form))");
    content.component(page, data, () => writer.text(" routed"), []);
    writer.statement(`(html.depth, html.is_in_form) = ${outer};`);
  };
  const layout = crate.layoutOf(page);
  if (layout) content.component(layout, layoutData, () => {}, [["", element]]);
  else element();
  writer.text(`</router-component>${shell.afterContent}`);
}

function printAssets({ assets }: RustOptions, tag: string): string {
  const own = assets?.pages?.[tag];
  const lists = (["scripts", "styles", "preloads"] as const).map((kind) => {
    const urls = [...(assets?.[kind] ?? []), ...(own?.[kind] ?? [])];
    return `${kind}: &[${urls.map(stringLiteral).join(", ")}]`;
  });
  return `prism::Assets { ${lists.join(", ")}, classic: ${!!assets?.classic} }`;
}
