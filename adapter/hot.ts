import { parseSync } from "oxc-parser";
import type { CompileResult } from "../core/tooling.js";

/** The code by which a component's module takes its own updates. `hot` is the bundler's name for its API. */
export function acceptUpdates(
  { code, component }: Pick<CompileResult, "code" | "component">,
  hot: "import.meta.hot" | "import.meta.webpackHot",
): string {
  if (!component) return "";
  const tag = JSON.stringify(component.tag);
  const exported = parseSync("component.js", code).module.staticExports.flatMap(({ entries }) => entries);
  // The class stays one object. Any other export would go stale in its importers, so they must run again too.
  const exportsMore = exported.some(
    ({ exportName: { kind, name } }) => kind !== "Default" && name !== "default" && name !== component.className,
  );
  return `
if (${hot}) {
  ${exportsMore ? "" : `${hot}.accept();`}
  if ((${hot}.data?.tag ?? ${tag}) !== ${tag}) location.reload();
  ${hot}.dispose((data) => { data.tag = ${tag}; });
}`;
}
