import {
  Component as $$_Component,
  COMPONENT as $$_COMPONENT,
  JoinedFingerprint as $$_JoinedFingerprint,
  allNeedsOf as $$_allNeedsOf,
  NOTHING_COMPUTED as $$_NOTHING_COMPUTED,
  withinDepth as $$_withinDepth,
  alterations as $$_alterations,
  travelsAsFields as $$_travelsAsFields,
  carry as $$_carry,
  fingerprintOf as $$_fingerprintOf,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
import { ClickCounter } from "./counter.prism";
import { SidePanel } from "./slot.prism";
class LikeBox extends $$_Component {}
export { LikeBox, LikeBox as default };
const $$need = { read: true, fields: { likes: { also: () => [...$$_allNeedsOf(ClickCounter[$$_COMPONENT])] } } };
const $$plan = {
  tag: "like-box",
  fingerprint: new $$_JoinedFingerprint("tqef", () => [ClickCounter[$$_COMPONENT].fingerprint]),
  need: $$need,
  shown: {
    fields: { likes: { children: [{ needs: () => [ClickCounter[$$_COMPONENT].need], isObject: true, when: 0 }] } },
  },
};
LikeBox[$$_COMPONENT] = {
  tag: "like-box",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [
    { kind: "object", fields: [{ name: "likes", type: 1 }] },
    { kind: "object", fields: [{ name: "count", type: 2 }] },
    { kind: "number" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$mark_0 = 0;
  let $$html = SidePanel[$$_COMPONENT].render(
    undefined,
    $$context,
    undefined,
    {
      "": ($$depth, $$isInForm) => {
        let $$html = "";
        $$mark_0 = 1;
        $$html += ClickCounter[$$_COMPONENT].render(
          $$data.likes,
          $$context,
          undefined,
          undefined,
          $$_NOTHING_COMPUTED,
          $$_withinDepth($$depth + 1, "click-counter"),
          $$isInForm,
        );
        return $$html;
      },
    },
    undefined,
    $$_withinDepth($$depth + 1, "side-panel"),
    $$isInForm,
  );
  const $$isExact =
    $$altered === $$_alterations &&
    ($$mark_0 ? $$_travelsAsFields($$data.likes) && !ClickCounter[$$_COMPONENT].ifRemade : $$data.likes === undefined);
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [$$mark_0], $$isExact, $$computed);
  if ($$isContent) return "" + $$html + "";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<like-box ssr='" + $$_fingerprintOf($$plan) + "'>"
        : "<like-box ssr='" + $$_fingerprintOf($$plan) + $$json + "'>"
      : "<like-box" +
        $$attributes +
        ($$json === ""
          ? " ssr='" + $$_fingerprintOf($$plan) + "'>"
          : " ssr='" + $$_fingerprintOf($$plan) + $$json + "'>")) +
    $$html +
    "</like-box>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderLikeBoxComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderLikeBoxContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderLikeBoxComponent, $$renderContent as renderLikeBoxContent };
