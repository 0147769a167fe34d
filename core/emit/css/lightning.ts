import { browserslistToTargets, Features, transform, type Targets, type Warning } from "lightningcss";
import type { Problem, Report } from "../../diagnostics/diagnostic.js";
import { cssSyntax, cssUnknown } from "../../diagnostics/styles.js";
import { withTextColumns } from "./columns.js";
import { Lines } from "./lines.js";

export interface LightningOptions {
  minify?: boolean;
  sourceMap?: boolean;
  browserslist?: string[];
}

type Complaint = Pick<Warning, "message"> & Partial<Pick<Warning, "loc" | "type" | "value">>;

const version = (major: number, minor = 0): number => (major << 16) | (minor << 8);

const FIRST_WITH_AT_SCOPE: Targets = {
  android: version(118),
  chrome: version(118),
  edge: version(118),
  firefox: version(146),
  ios_saf: version(17, 4),
  opera: version(106),
  safari: version(17, 4),
  samsung: version(25),
};

export function supportsAtScope(browserslist: string[] = []): boolean {
  const targets = Object.entries(browserslistToTargets(browserslist)) as [keyof Targets, number][];
  return targets.every(([browser, oldest]) => oldest >= (FIRST_WITH_AT_SCOPE[browser] ?? Infinity));
}

/** Checks, lowers and prints CSS. Problems are reported at offsets into `css`. */
export function runLightning(css: string, options: LightningOptions, report: Report) {
  const lines = Lines.ofCss(css);
  const complain = (complaint: Complaint): void => {
    const { line = 1, column = 1 } = complaint.loc ?? {};
    const start = Math.min(lines.offsetOf(line - 1, Math.max(column - 1, 0)), css.length);
    const problem = toProblem(complaint);
    if (problem) report(problem, { start, end: start });
  };
  try {
    const { code, map, warnings } = transform({
      filename: "style.css",
      code: new TextEncoder().encode(css),
      minify: options.minify,
      sourceMap: options.sourceMap,
      targets: options.browserslist && browserslistToTargets(options.browserslist),
      // Lowered, `light-dark()` works only if `color-scheme` was lowered too, and the page's own CSS sets that.
      exclude: Features.LightDark,
      errorRecovery: true,
    });
    warnings.forEach(complain);
    const decoder = new TextDecoder();
    const text = decoder.decode(code);
    const mappings = map ? (JSON.parse(decoder.decode(map)) as { mappings: string }).mappings : undefined;
    return { code: text, mappings: mappings && withTextColumns(mappings, text) };
  } catch (error) {
    complain(error as Complaint);
    return undefined;
  }
}

function toProblem({ message, type, value }: Complaint): Problem | undefined {
  if (type === "AtRuleInvalid") return cssUnknown(`@${String(value)}`);
  const detail = value as { type?: string; value?: string } | undefined;
  if (detail?.type === "EmptySelector") return cssSyntax("expected a selector");
  if (detail?.type === "UnsupportedPseudoElement") return cssUnknown(`::${detail.value}`);
  if (detail?.type === "UnsupportedPseudoClass") {
    return /^(global|host-context)$/i.test(detail.value ?? "") ? undefined : cssUnknown(`:${detail.value}`);
  }
  // Tokens are named as Rust prints them: `Ident("red")`, `Delim('.')`.
  const plain = message.replace(/\b[A-Z]\w+\((["'])(.*?)\1\)/g, '"$2"').replace(/\.$/, "");
  return cssSyntax(plain.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase()));
}
