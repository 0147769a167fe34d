import type { Targets, Warning } from "lightningcss";
import { browserslistToTargets, Features, transformCss } from "prism-sfc/internal/engines";
import { Lines } from "./lines.js";

// The only caller of lightningcss. Given a whole sheet, it merges, reorders and rounds, also when it is not minifying,
// and some of that changes the meaning. So a sheet is only ever checked by it. For output it is asked about one
// declaration, selector list or condition at a time, and lower/ decides what to make of the answer.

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

export type Complaint = Pick<Warning, "message"> & Partial<Pick<Warning, "loc" | "type" | "value">>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

function run(css: string, targets?: Targets): { code: string; complaints: Complaint[] } {
  try {
    const { code, warnings } = transformCss({
      filename: "style.css",
      code: encoder.encode(css),
      minify: true,
      targets,
      // Lowered, `light-dark()` works only if `color-scheme` was lowered too, and the page's own CSS sets that.
      exclude: Features.LightDark,
      errorRecovery: true,
    });
    return { code: decoder.decode(code), complaints: warnings };
  } catch (error) {
    return { code: "", complaints: [error as Complaint] };
  }
}

/** What lightningcss does not accept, each with its offset in `css`. */
export function complaintsAbout(css: string): [Complaint, number][] {
  const lines = Lines.ofCss(css);
  return run(css).complaints.map((complaint) => {
    const { line = 1, column = 1 } = complaint.loc ?? {};
    return [complaint, Math.min(lines.offsetOf(line - 1, Math.max(column - 1, 0)), css.length)];
  });
}

/** Gives a rule minified, or nothing where it holds something that lightningcss does not know. */
export type Rewrite = (rule: string) => string | undefined;

export function rewriterFor(browserslist?: string[]): Rewrite {
  const targets = browserslist && browserslistToTargets(browserslist);
  const answers = new Map<string, string | undefined>();
  return (rule) => {
    if (!answers.has(rule)) {
      const { code, complaints } = run(rule, targets);
      answers.set(rule, complaints.length === 0 && code ? code : undefined);
    }
    return answers.get(rule);
  };
}
