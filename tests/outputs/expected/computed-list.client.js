import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  checkFingerprintSoon as $$_checkFingerprintSoon,
  sleep as $$_sleep,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
  locate as $$_locate,
  toText as $$_toText,
  textAt as $$_textAt,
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
    if ($$_isFromServer(this))
      $$_whenParsed(() => {
        $$_checkFingerprintSoon(this);
        $$_sleep(this);
      });
    else {
      $$_render(this);
    }
  }
}
export { TopScores, TopScores as default };
const $$template_0 = $$_template("<ol><!--[.--><!--]--></ol>");
const $$outline_0 = [["ol", ["["]]];
const $$template_1 = $$_template("<li> </li>", true);
const $$outline_1 = [["li", [""]]];
$$_observeArrays();
$$_define(
  "top-scores",
  TopScores,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0);
        if (!$$found) return;
        const [$$ol_0, $$loop_0] = $$found;
        $$_hydrateList(
          $$loop_0,
          $$outline_1,
          undefined,
          () => $$self.best,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            const $$found = $$_locate($$first_0, $$outline_1);
            if (!$$found) return;
            const [$$li_0, $$text_0] = $$found;
            $$_textAt($$text_0, () => $$_toText($$row0.item.player));
          },
        );
      },
      $$_observe,
    ),
    $$_carriedStructure,
    "e164",
  ),
);
