import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  wakeTarget as $$_wakeTarget,
  enableOwnControls as $$_enableOwnControls,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
  fill as $$_fill,
  toText as $$_toText,
  text as $$_text,
  labelOf as $$_labelOf,
  hydrateBranch as $$_hydrateBranch,
  endOf as $$_endOf,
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
        this.addEventListener("click", $$_wakeTarget, true);
        $$_enableOwnControls(this, "story-card");
      });
    else {
      $$_render(this);
    }
  }
}
export { StoryCard, StoryCard as default };
const $$template_0 = $$_template("<h2></h2><!--[.--><!--]--><button>More</button>");
const $$template_1 = $$_template("<p></p>");
$$_define(
  "story-card",
  StoryCard,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$branch_0 = $$first.nextSibling;
        const $$button_0 = $$_endOf($$branch_0).nextSibling;
        if ($$unread) {
          $$_fill($$unread, "title", $$first.textContent);
          $$_fill($$unread, "open", $$_labelOf($$branch_0) == 0);
        }
        $$_text($$first, () => $$_toText($$self.data.title));
        $$_hydrateBranch($$branch_0, $$unread, () => ($$self.data.open ? 0 : -1), [
          [
            $$template_1,
            ($$first_0, $$unread) => {
              if ($$unread) {
                $$_fill($$unread, "summary", $$first_0.textContent);
              }
              $$_text($$first_0, () => $$_toText($$self.data.summary));
            },
          ],
        ]);
        $$button_0.addEventListener("click", ($$event) => {
          $$self.data.open = !$$self.data.open;
        });
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
  ),
);
