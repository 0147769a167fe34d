import {
  Component as $$_Component,
  isString as $$_isString,
  inUrl as $$_inUrl,
  isBoolean as $$_isBoolean,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  classNames as $$_classNames,
  attribute as $$_attribute,
  urlAttribute as $$_urlAttribute,
  declaration as $$_declaration,
  text as $$_text,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class TabLink extends $$_Component {}
export { TabLink, TabLink as default };
const $$need = {
  read: true,
  fields: { active: $$_SCALAR, link: $$_SCALAR, width: $$_SCALAR, shown: $$_SCALAR, label: $$_SCALAR },
};
const $$plan = {
  tag: "tab-link",
  fingerprint: "j0ks",
  need: $$need,
  shown: {
    fields: {
      link: { values: [{ isExact: $$_inUrl($$_isString, "", "") }] },
      shown: { values: [{ isExact: $$_isBoolean }] },
      label: { values: [{ isExact: $$_isString }] },
    },
  },
  isFlat: true,
};
TabLink[$$_COMPONENT] = {
  tag: "tab-link",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [
    {
      kind: "object",
      fields: [
        { name: "active", type: 1 },
        { name: "link", type: 2 },
        { name: "width", type: 3 },
        { name: "shown", type: 1 },
        { name: "label", type: 2 },
      ],
    },
    { kind: "boolean" },
    { kind: "string" },
    { kind: "number" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$html =
    $$_attribute('<a class="', $$_classNames({ active: $$data.active }, "tab"), '"', "<a") +
    $$_urlAttribute(' href="', $$data.link) +
    $$_attribute(' style="', $$_declaration("width", $$data.width + "px") || undefined) +
    (!$$data.shown ? " hidden>" : ">") +
    $$_text($$data.label);
  const $$isExact =
    $$altered === $$_alterations &&
    $$data.active === undefined &&
    typeof $$data.link === "string" &&
    $$data.width === undefined &&
    $$_isBoolean($$data.shown) &&
    typeof $$data.label === "string";
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return "" + $$html + "</a>";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<tab-link ssr='j0ks'>"
        : "<tab-link ssr='j0ks" + $$json + "'>"
      : "<tab-link" + $$attributes + ($$json === "" ? " ssr='j0ks'>" : " ssr='j0ks" + $$json + "'>")) +
    $$html +
    "</a></tab-link>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderTabLinkComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderTabLinkContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderTabLinkComponent, $$renderContent as renderTabLinkContent };
