import type { LinkValue } from "../../../analyze/pages/links.js";
import { select } from "../expressions/cases.js";
import { translate } from "../expressions/index.js";
import { checkWritable, concatenate } from "../expressions/operators.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { bind, constant, ownedString, toValue } from "../expressions/values.js";

/** The `href` of a `#to` link, or of a `relative` one on a site that has a base path. */
export function linkTarget(link: LinkValue, scope: Surroundings): Expression {
  // The action itself has been refused.
  if (link.kind === "action") return constant("");
  if (link.kind === "based") {
    return bind(translate(link.expression, scope), scope, (url) =>
      select(
        `prism::html::starts_at_root(${toValue(url, scope)})`,
        concatenate([link.base, url], link.expression, scope),
        url,
        scope,
      ),
    );
  }
  const holes = link.holes.map(({ expression, isRest }) => {
    const value = translate(expression, scope);
    checkWritable(value.type, expression, scope, true);
    return ownedString(`prism::html::path_${isRest ? "rest" : "segment"}(${toValue(value, scope)})`, scope);
  });
  return concatenate(
    link.texts.flatMap((text, index) => [text, holes[index] ?? ""]),
    link.holes[0].expression,
    scope,
  );
}
