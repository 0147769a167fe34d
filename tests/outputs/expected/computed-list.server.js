import {
  Component as $$_Component,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  itemsOf as $$_itemsOf,
  text as $$_text,
  flattened as $$_flattened,
  instanceOf as $$_instanceOf,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class TopScores extends $$_Component {
  get best() {
    return this.data.scores.filter(({ points }) => points > 100);
  }
}
export { TopScores, TopScores as default };
const $$need = {
  read: true,
  fields: {
    scores: { read: true, keys: true, each: { read: true, fields: { points: $$_SCALAR, player: $$_SCALAR } } },
  },
};
const $$plan = { tag: "top-scores", fingerprint: "hrq6", need: $$need, shown: {} };
TopScores[$$_COMPONENT] = {
  tag: "top-scores",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  rowFields: ["scores"],
  render: $$render,
  schema: () => [
    { kind: "object", fields: [{ name: "scores", type: 1 }] },
    { kind: "array", element: 2 },
    {
      kind: "object",
      fields: [
        { name: "player", type: 3 },
        { name: "points", type: 4 },
      ],
    },
    { kind: "string" },
    { kind: "number" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$self = $$_instanceOf(TopScores, $$data, $$context);
  const $$altered = $$_alterations;
  let $$done = "";
  let $$html = "";
  let $$hasRows0 = false;
  const $$list0 = $$self.best;
  const $$items0 = $$_itemsOf($$list0);
  $$html += "<ol><!--[" + `${$$items0.length}` + "-->";
  for (let $$index0 = 0; $$index0 < $$items0.length; $$index0++) {
    const $$item0 = $$items0[$$index0];
    $$html += ($$hasRows0 ? "</li><li>" : "<li>") + $$_text($$item0.player);
    $$hasRows0 = true;
    if ($$html.length > 4e6) {
      $$done += $$_flattened($$html);
      $$html = "";
    }
  }
  $$html = $$done + $$html;
  const $$isExact = $$altered === $$_alterations && $$data.scores === undefined;
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return "" + $$html + ($$hasRows0 ? "</li><!--]--></ol>" : "<!--]--></ol>");
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<top-scores ssr='hrq6'>"
        : "<top-scores ssr='hrq6" + $$json + "'>"
      : "<top-scores" + $$attributes + ($$json === "" ? " ssr='hrq6'>" : " ssr='hrq6" + $$json + "'>")) +
    $$html +
    ($$hasRows0 ? "</li><!--]--></ol></top-scores>" : "<!--]--></ol></top-scores>")
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderTopScoresComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderTopScoresContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderTopScoresComponent, $$renderContent as renderTopScoresContent };
