import {
  Component as $$_Component,
  COMPONENT as $$_COMPONENT,
  allNeedsOf as $$_allNeedsOf,
  NOTHING_COMPUTED as $$_NOTHING_COMPUTED,
  alterations as $$_alterations,
  isRecord as $$_isRecord,
  carry as $$_carry,
  asAttributeValue as $$_asAttributeValue,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
import { ClickCounter } from "./counter.prism";
import { SidePanel } from "./slot.prism";
class LikeBox extends $$_Component {}
export { LikeBox, LikeBox as default };
const $$need = { read: true, fields: { likes: { also: () => [...$$_allNeedsOf(ClickCounter[$$_COMPONENT])] } } };
const $$plan = {
  tag: "like-box",
  need: $$need,
  shown: {
    fields: { likes: { children: [{ needs: () => [ClickCounter[$$_COMPONENT].need], isObject: true, when: 0 }] } },
  },
};
LikeBox[$$_COMPONENT] = {
  tag: "like-box",
  need: $$need,
  render: $$render,
  schema: () => [
    { kind: "object", fields: [{ name: "likes", type: 1 }] },
    { kind: "object", fields: [{ name: "count", type: 2 }] },
    { kind: "number" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$mark_0 = 0;
  let $$html = SidePanel[$$_COMPONENT].render(undefined, $$context, undefined, {
    "": () => {
      let $$html = "";
      $$mark_0 = 1;
      $$html += ClickCounter[$$_COMPONENT].render($$data.likes, $$context, undefined, undefined, $$_NOTHING_COMPUTED);
      return $$html;
    },
  });
  const $$isExact =
    $$altered === $$_alterations &&
    ($$mark_0 ? $$_isRecord($$data.likes) && !ClickCounter[$$_COMPONENT].moved : $$data.likes === undefined);
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [$$mark_0], $$isExact, $$computed);
  if ($$isContent) return $$html + "";
  return (
    ($$attributes === "" && $$json === ""
      ? "<like-box ssr>"
      : "<like-box" + $$attributes + " ssr" + $$_asAttributeValue($$json) + ">") +
    $$html +
    "</like-box>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderLikeBoxComponent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderLikeBoxContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, true),
);
export { $$renderComponent as renderLikeBoxComponent, $$renderContent as renderLikeBoxContent };
