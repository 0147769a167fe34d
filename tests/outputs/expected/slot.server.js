import {
  Component as $$_Component,
  COMPONENT as $$_COMPONENT,
  slotOf as $$_slotOf,
  isBlank as $$_isBlank,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class SidePanel extends $$_Component {}
export { SidePanel, SidePanel as default };
const $$need = {};
const $$plan = { tag: "side-panel", fingerprint: "da3k", need: $$need, shown: {}, isFlat: true };
SidePanel[$$_COMPONENT] = {
  tag: "side-panel",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [{ kind: "unknown" }],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  let $$html = "";
  const $$slot_0 = $$_slotOf($$slots, "title")?.($$depth + 1, $$isInForm);
  if ($$slot_0 !== undefined && !$$_isBlank($$slot_0)) {
    $$html += "<!--[1-->" + $$slot_0;
  } else {
    $$html +=
      ($$slot_0 !== undefined ? "<!--[2--><!--[.-->" : "<!--[0-->") +
      "Untitled" +
      ($$slot_0 !== undefined ? "<!--]-->" + $$slot_0 : "");
  }
  $$html += "<!--]--></header>";
  const $$slot_1 = $$_slotOf($$slots, "")?.($$depth + 0, $$isInForm);
  if ($$slot_1 !== undefined) {
    $$html += "<!--[1-->" + $$slot_1;
  } else {
    $$html += "<!--[0-->";
  }
  if ($$isContent) return "<header>" + $$html + "<!--]-->";
  return (
    ($$attributes === "" ? "<side-panel ssr='da3k'><header>" : "<side-panel" + $$attributes + " ssr='da3k'><header>") +
    $$html +
    "<!--]--></side-panel>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderSidePanelComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderSidePanelContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderSidePanelComponent, $$renderContent as renderSidePanelContent };
