import {
  Component as $$_Component,
  isNumber as $$_isNumber,
  ANY as $$_ANY,
  COMPONENT as $$_COMPONENT,
  text as $$_text,
  withDefaults as $$_withDefaults,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class ClickCounter extends $$_Component {}
export { ClickCounter, ClickCounter as default };
const $$need = {
  read: true,
  fields: {
    count: {
      read: true,
      scalar: true,
      defaulted: true,
      also: () => [{ read: true, keys: true, scalar: true, each: $$_ANY }],
    },
  },
};
const $$plan = {
  tag: "click-counter",
  fingerprint: "gkin",
  need: $$need,
  shown: { fields: { count: { values: [{ isExact: $$_isNumber }] } } },
  isFlat: true,
};
ClickCounter[$$_COMPONENT] = {
  tag: "click-counter",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [{ kind: "object", fields: [{ name: "count", type: 1, defaulted: true }] }, { kind: "number" }],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$_withDefaults($$given, { count: 0 });
  const $$altered = $$_alterations;
  let $$html = $$_text($$data.count);
  const $$isExact = $$altered === $$_alterations && $$_isNumber($$data.count);
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return (!$$isInForm ? '<button disabled="click-counter">' : "<button>") + $$html + "</button>";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? !$$isInForm
          ? "<click-counter ssr='gkin'><button disabled=\"click-counter\">"
          : "<click-counter ssr='gkin'><button>"
        : "<click-counter ssr='gkin" + $$json + (!$$isInForm ? '\'><button disabled="click-counter">' : "'><button>")
      : "<click-counter" +
        $$attributes +
        ($$json === ""
          ? !$$isInForm
            ? " ssr='gkin'><button disabled=\"click-counter\">"
            : " ssr='gkin'><button>"
          : " ssr='gkin" + $$json + (!$$isInForm ? '\'><button disabled="click-counter">' : "'><button>"))) +
    $$html +
    "</button></click-counter>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderClickCounterComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises(
  "renderClickCounterContent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderClickCounterComponent, $$renderContent as renderClickCounterContent };
