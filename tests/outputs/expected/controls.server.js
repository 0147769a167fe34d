import {
  Component as $$_Component,
  isString as $$_isString,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  attribute as $$_attribute,
  isChosen as $$_isChosen,
  optionText as $$_optionText,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class OrderForm extends $$_Component {}
export { OrderForm, OrderForm as default };
const $$need = { read: true, fields: { name: $$_SCALAR, size: $$_SCALAR } };
const $$plan = {
  tag: "order-form",
  fingerprint: "gm74",
  need: $$need,
  shown: { fields: { name: { values: [{ isExact: $$_isString }] } } },
  isFlat: true,
};
OrderForm[$$_COMPONENT] = {
  tag: "order-form",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [
    {
      kind: "object",
      fields: [
        { name: "name", type: 1 },
        { name: "size", type: 1 },
      ],
    },
    { kind: "string" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$html =
    $$_attribute('<input value="', $$data.name, '"> <select><option', "<input> <select><option") +
    ($$_isChosen($$data.size, $$_optionText("S")) ? " selected>S</option><option" : ">S</option><option") +
    ($$_isChosen($$data.size, $$_optionText("L")) ? " selected>L</option></select>" : ">L</option></select>");
  const $$isExact = $$altered === $$_alterations && typeof $$data.name === "string" && $$data.size === undefined;
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return "" + $$html + "";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<order-form ssr='gm74'>"
        : "<order-form ssr='gm74" + $$json + "'>"
      : "<order-form" + $$attributes + ($$json === "" ? " ssr='gm74'>" : " ssr='gm74" + $$json + "'>")) +
    $$html +
    "</order-form>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderOrderFormComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderOrderFormContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderOrderFormComponent, $$renderContent as renderOrderFormContent };
