import {
  Component as $$_Component,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  slotOf as $$_slotOf,
  carry as $$_carry,
  asAttributeValue as $$_asAttributeValue,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class RichNote extends $$_Component {}
export { RichNote, RichNote as default };
const $$need = { read: true, fields: { body: $$_SCALAR } };
const $$plan = { tag: "rich-note", need: $$need, shown: {}, isFlat: true };
RichNote[$$_COMPONENT] = {
  tag: "rich-note",
  need: $$need,
  render: $$render,
  schema: () => [{ kind: "object", fields: [{ name: "body", type: 1 }] }, { kind: "string" }],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$isContent) {
  const $$data = $$given ?? {};
  const $$json = $$_carry($$plan, $$data, $$given, [], false, $$computed);
  if ($$isContent) return ($$_slotOf($$slots, "")?.() ?? "") + "";
  return (
    ($$attributes === "" && $$json === ""
      ? "<rich-note ssr>"
      : "<rich-note" + $$attributes + " ssr" + $$_asAttributeValue($$json) + ">") +
    ($$_slotOf($$slots, "")?.() ?? "") +
    "</rich-note>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderRichNoteComponent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderRichNoteContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, true),
);
export { $$renderComponent as renderRichNoteComponent, $$renderContent as renderRichNoteContent };
