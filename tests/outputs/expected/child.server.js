import {
  Component as $$_Component,
  COMPONENT as $$_COMPONENT,
  allShapesOf as $$_allShapesOf,
  isRecord as $$_isRecord,
  NOTHING_COMPUTED as $$_NOTHING_COMPUTED,
  alterations as $$_alterations,
  carry as $$_carry,
  asAttributeValue as $$_asAttributeValue,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
import { ClickCounter } from "./counter.prism";
import { SidePanel } from "./slot.prism";
class LikeBox extends $$_Component {}
export { LikeBox, LikeBox as default };
const $$shape = { read: true, fields: { likes: { also: () => [...$$_allShapesOf(ClickCounter[$$_COMPONENT])] } } };
const $$plan = {
  tag: "like-box",
  shape: $$shape,
  shown: {
    fields: { likes: { children: [{ shapes: () => [ClickCounter[$$_COMPONENT].shape], isObject: true, when: 0 }] } },
  },
};
LikeBox[$$_COMPONENT] = {
  tag: "like-box",
  shape: $$shape,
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
  let $$taken_0 = 0;
  let $$html = SidePanel[$$_COMPONENT].render(undefined, $$context, undefined, {
    "": () => {
      let $$html = "";
      $$taken_0 = 1;
      $$html += ClickCounter[$$_COMPONENT].render($$data.likes, $$context, undefined, undefined, $$_NOTHING_COMPUTED);
      return $$html;
    },
  });
  const $$isExact =
    $$altered === $$_alterations &&
    ($$taken_0 ? $$_isRecord($$data.likes) && !ClickCounter[$$_COMPONENT].moved : $$data.likes === undefined);
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [$$taken_0], $$isExact, $$computed);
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
