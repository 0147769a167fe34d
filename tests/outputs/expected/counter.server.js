import {
  Component as $$_Component,
  isNumber as $$_isNumber,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  text as $$_text,
  withDefaults as $$_withDefaults,
  alterations as $$_alterations,
  carry as $$_carry,
  asAttributeValue as $$_asAttributeValue,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class ClickCounter extends $$_Component {}
export { ClickCounter, ClickCounter as default };
const $$need = {
  read: true,
  fields: { count: { read: true, scalar: true, defaulted: true, also: () => [$$_SCALAR] } },
};
const $$plan = {
  tag: "click-counter",
  need: $$need,
  shown: { fields: { count: { values: [{ isExact: $$_isNumber }] } } },
  isFlat: true,
};
ClickCounter[$$_COMPONENT] = {
  tag: "click-counter",
  need: $$need,
  render: $$render,
  schema: () => [{ kind: "object", fields: [{ name: "count", type: 1, defaulted: true }] }, { kind: "number" }],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$isContent) {
  const $$data = $$_withDefaults($$given, { count: 0 });
  const $$altered = $$_alterations;
  let $$html = '<button disabled="click-counter">' + $$_text($$data.count);
  const $$isExact = $$altered === $$_alterations && $$_isNumber($$data.count);
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return $$html + "</button>";
  return (
    ($$attributes === "" && $$json === ""
      ? "<click-counter ssr>"
      : "<click-counter" + $$attributes + " ssr" + $$_asAttributeValue($$json) + ">") +
    $$html +
    "</button></click-counter>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderClickCounterComponent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises(
  "renderClickCounterContent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context, "", undefined, undefined, true),
);
export { $$renderComponent as renderClickCounterComponent, $$renderContent as renderClickCounterContent };
