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
  fillFromText as $$_fillFromText,
  toText as $$_toText,
  wholeText as $$_wholeText,
  effect as $$_effect,
  labelOf as $$_labelOf,
  fill as $$_fill,
  elementContent as $$_elementContent,
  hydrateBranch as $$_hydrateBranch,
  isInert as $$_isInert,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observeFlat as $$_observeFlat,
  createView as $$_createView,
  carriedValues as $$_carriedValues,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
class StoryCard extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed, "click");
      });
    else {
      $$_render(this);
    }
  }
}
export { StoryCard, StoryCard as default };
const $$template_0 = $$_template("<h2></h2><!--[.--><!--]--><button>More</button>");
const $$outline_0 = [["h2"], ["["], ["button"]];
const $$template_1 = $$_template("<p></p>");
const $$outline_1 = [["p"]];
$$_define(
  "story-card",
  StoryCard,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$h_0, $$branch_0, $$button_0] = $$found;
        const $$shown_0 = $$_wholeTextOf($$h_0);
        if ($$unread) {
          $$_fillFromText($$unread, "title", $$shown_0);
          $$_fill($$unread, "open", $$_labelOf($$branch_0) == 0);
        }
        $$_effect($$_wholeText($$h_0, () => $$_toText($$self.data.title), $$_carefulPieces, $$shown_0));
        $$_hydrateBranch(
          $$branch_0,
          $$unread,
          () => ($$self.data.open ? 0 : -1),
          [
            [
              $$template_1,
              ($$first_0, $$unread) => {
                const $$found = $$_locate($$first_0, $$outline_1, $$_matchLikeness);
                if (!$$found) return;
                const [$$p_0] = $$found;
                const $$shown_1 = $$_wholeTextOf($$p_0);
                if ($$unread) {
                  $$_fillFromText($$unread, "summary", $$shown_1);
                }
                $$_effect($$_wholeText($$p_0, () => $$_toText($$self.data.summary), $$_carefulPieces, $$shown_1));
              },
            ],
          ],
          $$_elementContent,
        );
        $$button_0.addEventListener("click", ($$event) => {
          if ($$_isInert($$self)) return;
          $$self.data.open = !$$self.data.open;
        });
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
    "c7y3",
    $$_noteWaking,
  ),
);
