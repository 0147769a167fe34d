import type { Analysis } from "../analyze/model.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { cssNeedsSass } from "../diagnostics/styles.js";
import type { Host } from "../host.js";
import { compileStyles, escapeStyleText, type CompiledStyles } from "./css/index.js";
import { inPlace } from "./css/preprocessed.js";

export interface StyleSettings {
  host: Host;
  dependencies: Set<string>;
  minify: boolean;
  browserslist?: string[];
  sourceMap: boolean;
}

export interface Styles extends CompiledStyles {
  /** The module holds them, and the caller has nothing to extract. */
  isInline: boolean;
}

/** The styles that a target needs. A server needs only those that go in a declarative shadow root. */
export function stylesFor(analysis: Analysis, settings: StyleSettings, report: Report): Styles | undefined {
  const { module, source, options, summary, decorators, served } = analysis;
  const { host, dependencies, minify, browserslist } = settings;
  const { shadow } = decorators;
  const style = module.component?.style;
  if (!style || (options.target === "server" && !(shadow && options.declarativeShadowDOM))) return undefined;
  const isInline = shadow || options.css === "inline";
  const nestedTags = [...new Set(served.nodes.flatMap((node) => (node.type === "child" ? node.name : [])))];
  const { file } = module;
  const { language } = style;
  const preprocessed = host.preprocessStyle?.({
    file,
    text: inPlace(source, style),
    language,
    isInline,
    dev: options.dev,
  });
  if (language === "scss" && !preprocessed)
    return void report(cssNeedsSass(), { start: style.start, end: style.start });
  const input = { source, style, preprocessed, file, tag: summary.tag, shadow, nestedTags, minify, browserslist };
  const styles = compileStyles(
    { ...input, sourceMap: settings.sourceMap && !isInline, inline: isInline ? { host, dependencies } : undefined },
    report,
  );
  return styles.code ? { ...styles, isInline } : undefined;
}

/** The text of a declarative shadow root's `<style>`. */
export function shadowSheet(styles: Styles | undefined): string | undefined {
  // Only the browser's module knows where the files behind URLs are, and it adopts the sheet again with them.
  const css = styles?.urls.reduce((code, { placeholder }) => code.replaceAll(placeholder, "data:,"), styles.code);
  return css && escapeStyleText(css);
}
