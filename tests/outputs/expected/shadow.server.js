import {
  Component as $$_Component,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  slotOf as $$_slotOf,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class RichNote extends $$_Component {}
export { RichNote, RichNote as default };
const $$need = {
  read: true,
  fields: {
    body: { read: true, scalar: true, use: { escapes: true, revivesBuiltIns: true }, also: () => [$$_SCALAR] },
  },
};
const $$plan = { tag: "rich-note", fingerprint: "pnsq", need: $$need, shown: {}, isFlat: true };
RichNote[$$_COMPONENT] = {
  tag: "rich-note",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [{ kind: "object", fields: [{ name: "body", type: 1 }] }, { kind: "string" }],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$json = $$_carry($$plan, $$data, $$given, [], false, $$computed);
  if ($$isContent) return "" + ($$_slotOf($$slots, "")?.($$depth, $$isInForm) ?? "") + "";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<rich-note ssr='pnsq'>"
        : "<rich-note ssr='pnsq" + $$json + "'>"
      : "<rich-note" + $$attributes + ($$json === "" ? " ssr='pnsq'>" : " ssr='pnsq" + $$json + "'>")) +
    ($$_slotOf($$slots, "")?.($$depth, $$isInForm) ?? "") +
    "</rich-note>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderRichNoteComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderRichNoteContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderRichNoteComponent, $$renderContent as renderRichNoteContent };
