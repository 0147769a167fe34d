import {
  greet as $$_greet,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  wholeTextOf as $$_wholeTextOf,
  carefulPieces as $$_carefulPieces,
  toText as $$_toText,
  wholeText as $$_wholeText,
  effect as $$_effect,
  byPlace as $$_byPlace,
  rowsLike as $$_rowsLike,
  hydrateList as $$_hydrateList,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  withHydration as $$_withHydration,
  define as $$_define,
  observeArrays as $$_observeArrays,
  meetOtherBundles as $$_meetOtherBundles,
} from "prism-sfc/internal/client";
class TopScores extends $$_Component {
  get best() {
    return this.data.scores.filter(({ points }) => points > 100);
  }
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed);
      });
    else {
      $$_render(this);
    }
  }
}
export { TopScores, TopScores as default };
const $$template_0 = $$_template("<ol><!--[.--><!--]--></ol>");
const $$outline_0 = [["ol", ["["]]];
const $$template_1 = $$_template("<li></li>", true);
const $$outline_1 = [["li"]];
$$_observeArrays();
$$_meetOtherBundles();
$$_define(
  "top-scores",
  TopScores,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$ol_0, $$loop_0] = $$found;
        $$_hydrateList(
          $$loop_0,
          $$_rowsLike($$outline_1),
          undefined,
          () => $$self.best,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            const $$found = $$_locate($$first_0, $$outline_1, $$_matchLikeness);
            if (!$$found) return;
            const [$$li_0] = $$found;
            const $$shown_0 = $$_wholeTextOf($$li_0);
            $$_effect($$_wholeText($$li_0, () => $$_toText($$row0.item.player), $$_carefulPieces, $$shown_0));
          },
          $$_byPlace,
        );
      },
      $$_observe,
    ),
    $$_carriedStructure,
    "hrq6",
    $$_noteWaking,
  ),
);
