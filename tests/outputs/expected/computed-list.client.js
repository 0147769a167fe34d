import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  toText as $$_toText,
  text as $$_text,
  hydrateList as $$_hydrateList,
  Component as $$_Component,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  withHydration as $$_withHydration,
  define as $$_define,
  observeArrays as $$_observeArrays,
} from "prism-sfc/internal/client";
class TopScores extends $$_Component {
  get best() {
    return this.data.scores.filter(({ points }) => points > 100);
  }
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if (!$$_isFromServer(this)) {
      $$_render(this);
    }
  }
}
export { TopScores, TopScores as default };
const $$template_0 = $$_template("<ol><!--[.--><!--]--></ol>");
const $$template_1 = $$_template("<li></li>", true);
$$_observeArrays();
$$_define(
  "top-scores",
  TopScores,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$loop_0 = $$first.firstChild;
        $$_hydrateList(
          $$loop_0,
          undefined,
          () => $$self.best,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            $$_text($$first_0, () => $$_toText($$row0.item.player));
          },
        );
      },
      $$_observe,
    ),
    $$_carriedStructure,
  ),
);
