import type { CompletionItem, LanguageServicePlugin } from "@volar/language-service";
import { contains } from "../outline.js";
import { projectOf } from "../project.js";
import { createHtmlPlugin } from "../volar.library.js";
import { directives } from "./directives.js";
import { attributeItems, decoratorItems, tagItems, valueItems, type Site } from "./markup-items.js";
import { componentOf, extend, rangeOf, type Document } from "./plugin.js";

const isMarkup = ({ languageId }: Document): boolean => languageId === "html";

/** Help with HTML, and with what the language adds to it. The document has the same offsets as the component. */
export function markupPlugin(): LanguageServicePlugin {
  const html = createHtmlPlugin();
  html.capabilities.completionProvider!.triggerCharacters!.push("#", "$", "@");
  return extend(html, (base, context) => {
    /** TypeScript renames components, and the fields that their attributes set. */
    const isPlainTag = (document: Document, offset: number): boolean =>
      isMarkup(document) &&
      /<\/?[a-z][\w-]*$/.test(
        document
          .getText()
          .slice(Math.max(0, offset - 80), offset + 1)
          .replace(/[\s/>]$/, ""),
      );

    return {
      async provideCompletionItems(document, position, completion, token) {
        const component = isMarkup(document) && componentOf(context, document);
        if (!component) return undefined;
        const offset = document.offsetAt(position);
        const site: Site = { project: projectOf(context), component, document, offset };
        const { script, style, template, code, tags } = component.outline;
        const listOf = (items: CompletionItem[]) => ({ isIncomplete: false, items });
        if (contains(script, offset)) return listOf(decoratorItems(site));
        if (contains(style, offset) || code.some((span) => contains(span, offset))) return undefined;

        const standard = (await base.provideCompletionItems(document, position, completion, token))?.items ?? [];
        if (/<[^\s/<>]*$/.test(component.text.slice(Math.max(0, offset - 80), offset))) {
          const isBlock = ({ label }: CompletionItem): boolean => /^\/?(?:template|script|style)$/.test(label);
          return listOf(contains(template, offset) ? [...standard, ...tagItems(site)] : standard.filter(isBlock));
        }
        const tag = tags.find(({ start, attributesEnd }) => start < offset && offset <= attributesEnd);
        if (!tag?.isInTemplate) return listOf(standard);
        const valued = tag.attributes.find(({ value }) => contains(value, offset));
        return listOf(valued ? [...standard, ...valueItems(site, valued)] : attributeItems(site, tag, standard));
      },

      provideHover(document, position, token) {
        const component = isMarkup(document) && componentOf(context, document);
        if (!component) return undefined;
        const offset = document.offsetAt(position);
        const attribute = component.outline.tags
          .flatMap(({ attributes }) => attributes)
          .find(({ start, name }) => contains({ start, end: start + name.length }, offset));
        const help = directives.find(({ name }) => name === attribute?.name.toLowerCase())?.help;
        if (attribute && help) {
          const range = rangeOf(document, { start: attribute.start, end: attribute.start + attribute.name.length });
          return { range, contents: { kind: "markdown", value: help } };
        }
        // To HTML, a component named Button would be a button.
        const isComponent = /<\/?\p{Lu}[^\s<>]*$/u.test(component.text.slice(Math.max(0, offset - 80), offset + 1));
        return isComponent ? undefined : base.provideHover(document, position, token);
      },

      provideRenameRange: (document, position, token) =>
        isPlainTag(document, document.offsetAt(position)) ? base.provideRenameRange(document, position, token) : null,
      provideRenameEdits: (document, position, ...rest) =>
        isPlainTag(document, document.offsetAt(position)) ? base.provideRenameEdits(document, position, ...rest) : null,
    };
  });
}
