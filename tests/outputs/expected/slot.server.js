import { Component as $$_Component, COMPONENT as $$_COMPONENT, slotOf as $$_slotOf } from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class SidePanel extends $$_Component {}
export { SidePanel, SidePanel as default };
const $$need = {};
const $$plan = { tag: "side-panel", need: $$need, shown: {}, isFlat: true };
SidePanel[$$_COMPONENT] = { tag: "side-panel", need: $$need, render: $$render, schema: () => [{ kind: "unknown" }] };
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$isContent) {
  const $$data = $$given ?? {};
  let $$html = "<header>";
  const $$slot_0 = $$_slotOf($$slots, "title");
  if ($$slot_0) {
    $$html += "<!--[1-->" + $$slot_0();
  } else {
    $$html += "<!--[0-->Untitled";
  }
  $$html += "<!--]--></header>";
  const $$slot_1 = $$_slotOf($$slots, "");
  if ($$slot_1) {
    $$html += "<!--[1-->" + $$slot_1();
  } else {
    $$html += "<!--[0-->";
  }
  if ($$isContent) return $$html + "<!--]-->";
  return (
    ($$attributes === "" ? "<side-panel ssr>" : "<side-panel" + $$attributes + " ssr>") +
    $$html +
    "<!--]--></side-panel>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderSidePanelComponent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderSidePanelContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, true),
);
export { $$renderComponent as renderSidePanelComponent, $$renderContent as renderSidePanelContent };
