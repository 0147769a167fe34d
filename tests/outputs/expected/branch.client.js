import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  checkFingerprintSoon as $$_checkFingerprintSoon,
  enableOwnControls as $$_enableOwnControls,
  sleep as $$_sleep,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
  locate as $$_locate,
  toText as $$_toText,
  fillFromText as $$_fillFromText,
  textAt as $$_textAt,
  labelOf as $$_labelOf,
  fill as $$_fill,
  hydrateBranch as $$_hydrateBranch,
  isInert as $$_isInert,
  Component as $$_Component,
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
      $$_whenParsed(() => {
        $$_checkFingerprintSoon(this);
        $$_enableOwnControls(this, "story-card");
        $$_sleep(this, "click");
      });
    else {
      $$_render(this);
    }
  }
}
export { StoryCard, StoryCard as default };
const $$template_0 = $$_template("<h2> </h2><!--[.--><!--]--><button>More</button>");
const $$outline_0 = [["h2", [""]], ["["], ["button"]];
const $$template_1 = $$_template("<p> </p>");
const $$outline_1 = [["p", [""]]];
$$_define(
  "story-card",
  StoryCard,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0);
        if (!$$found) return;
        const [$$h_0, $$text_0, $$branch_0, $$button_0] = $$found;
        if ($$unread) {
          $$_fillFromText($$unread, "title", $$text_0.shown);
          $$_fill($$unread, "open", $$_labelOf($$branch_0) == 0);
        }
        $$_textAt($$text_0, () => $$_toText($$self.data.title));
        $$_hydrateBranch($$branch_0, $$unread, () => ($$self.data.open ? 0 : -1), [
          [
            $$template_1,
            ($$first_0, $$unread) => {
              const $$found = $$_locate($$first_0, $$outline_1);
              if (!$$found) return;
              const [$$p_0, $$text_1] = $$found;
              if ($$unread) {
                $$_fillFromText($$unread, "summary", $$text_1.shown);
              }
              $$_textAt($$text_1, () => $$_toText($$self.data.summary));
            },
          ],
        ]);
        $$button_0.addEventListener("click", ($$event) => {
          if ($$_isInert($$self)) return;
          $$self.data.open = !$$self.data.open;
        });
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
    "7all",
  ),
);
