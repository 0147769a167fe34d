import {
  Component as $$_Component,
  isString as $$_isString,
  isBoolean as $$_isBoolean,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  text as $$_text,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class StoryCard extends $$_Component {}
export { StoryCard, StoryCard as default };
const $$need = { read: true, fields: { title: $$_SCALAR, open: $$_SCALAR, summary: $$_SCALAR } };
const $$plan = {
  tag: "story-card",
  fingerprint: "c7y3",
  need: $$need,
  shown: {
    fields: {
      title: { values: [{ isExact: $$_isString }] },
      open: { values: [{ isExact: $$_isBoolean }] },
      summary: { values: [{ isExact: $$_isString, when: 0 }] },
    },
  },
  isFlat: true,
};
StoryCard[$$_COMPONENT] = {
  tag: "story-card",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [
    {
      kind: "object",
      fields: [
        { name: "title", type: 1 },
        { name: "summary", type: 1 },
        { name: "open", type: 2 },
        { name: "editorEmail", type: 1 },
      ],
    },
    { kind: "string" },
    { kind: "boolean" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$mark_0 = 0;
  let $$html = $$_text($$data.title);
  if ($$data.open) {
    $$mark_0 = 1;
    $$html +=
      "</h2><!--[0--><p>" +
      $$_text($$data.summary) +
      (!$$isInForm ? '</p><!--]--><button disabled="story-card">More</button>' : "</p><!--]--><button>More</button>");
  } else {
    $$html += !$$isInForm
      ? '</h2><!--[.--><!--]--><button disabled="story-card">More</button>'
      : "</h2><!--[.--><!--]--><button>More</button>";
  }
  const $$isExact =
    $$altered === $$_alterations &&
    typeof $$data.title === "string" &&
    $$_isBoolean($$data.open) &&
    ($$mark_0 ? typeof $$data.summary === "string" : true) &&
    ($$mark_0 === 1 || $$data.summary === undefined);
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [$$mark_0], $$isExact, $$computed);
  if ($$isContent) return "<h2>" + $$html + "";
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<story-card ssr='c7y3'><h2>"
        : "<story-card ssr='c7y3" + $$json + "'><h2>"
      : "<story-card" + $$attributes + ($$json === "" ? " ssr='c7y3'><h2>" : " ssr='c7y3" + $$json + "'><h2>")) +
    $$html +
    "</story-card>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderStoryCardComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderStoryCardContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderStoryCardComponent, $$renderContent as renderStoryCardContent };
