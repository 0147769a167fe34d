import { findBrowsers } from "../../adapter/browsers.js";
import { splitQuery } from "../../adapter/urls.js";
import { finishSheet, type SourceMap } from "../../core/tooling.js";

// Vite minifies with lightningcss, a whole sheet at a time, which changes the meaning of some valid CSS. So the
// compiler's own finishing takes over, a module at a time, unless the project has chosen a minifier.

export interface ViteCssConfig {
  root?: string;
  css?: {
    postcss?: string | { plugins?: unknown[] };
    transformer?: string;
    lightningcss?: object;
    preprocessorOptions?: { scss?: Record<string, unknown> };
  };
  build?: { minify?: unknown; cssMinify?: unknown; cssTarget?: string | string[] | false };
}

const STYLESHEET = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)($|\?)/;
/** These ask for a stylesheet's text or address, and are JavaScript by now. */
const NOT_CSS = /[?&](raw|url|worker|sharedworker|commonjs-proxy)\b/;

/** Whether Vite has made CSS of a module. A `style` attribute holds no rules. */
export const holdsRules = (id: string): boolean =>
  STYLESHEET.test(id) && !NOT_CSS.test(id) && !/[?&]style-attr\b/.test(id);

export const LIGHTNING_WARNING =
  "This Vite config runs lightningcss over whole style sheets, which changes the meaning of some valid CSS: it drops " +
  "translate before transform, for one. Remove build.cssMinify, css.transformer and css.lightningcss to have prism-sfc minify.";

export const choosesLightning = ({ css, build }: ViteCssConfig): boolean =>
  css?.transformer === "lightningcss" ||
  build?.cssMinify === "lightningcss" ||
  (!!css?.lightningcss && leavesMinifierOpen({ build }));

export const leavesMinifierOpen = ({ build }: ViteCssConfig): boolean =>
  build?.cssMinify === true || (build?.cssMinify === undefined && build?.minify !== false);

/** The first browsers with each edition of JavaScript. Earlier editions count as the first of these. */
const EDITIONS: [year: number, browsers: string[]][] = [
  [2020, ["chrome 80", "firefox 80", "safari 14.1"]],
  [2021, ["chrome 85", "firefox 80", "safari 14.1"]],
  [2022, ["chrome 94", "firefox 93", "safari 16.4"]],
  [2023, ["chrome 110", "firefox 115", "safari 16.4"]],
];

/** Vite's targets, such as `safari16.4` and `es2022`, as browserslist writes them. */
function browsersOf(targets: string | string[] | false = false): string[] | undefined {
  const browsers = [targets || []].flat().flatMap((target) => {
    const [, name, version] = /^([a-z]+)(\d[\d.]*)$/.exec(target) ?? [];
    if (name === "es") return (EDITIONS.findLast(([year]) => year <= Number(version)) ?? EDITIONS[0])[1];
    return /^(chrome|edge|firefox|ie|ios|opera|safari)$/.test(name)
      ? `${name.replace("ios", "ios_saf")} ${version}`
      : [];
  });
  return browsers.length > 0 ? browsers : undefined;
}

/** Lowers for Vite's targets, as Vite would have, and for the project's browserslist. */
export function minifyForVite(
  css: string,
  id: string,
  { build }: ViteCssConfig,
): { code: string; map: SourceMap } | null {
  const file = splitQuery(id).path;
  const listed = file.startsWith("\0") ? undefined : findBrowsers(file, false, () => {});
  const browsers = [...(browsersOf(build?.cssTarget) ?? []), ...(listed ?? [])];
  const { code, map, problems } = finishSheet(css, {
    file,
    minify: true,
    browserslist: browsers.length > 0 ? browsers : undefined,
  });
  return problems.length > 0 ? null : { code, map };
}
