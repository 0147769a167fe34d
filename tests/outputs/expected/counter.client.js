import {
  greet as $$_greet,
  whenParsed as $$_whenParsed,
  renderLeaf as $$_renderLeaf,
  isFromServer as $$_isFromServer,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  wholeTextOf as $$_wholeTextOf,
  carefulPieces as $$_carefulPieces,
  parseNumber as $$_parseNumber,
  fillFromText as $$_fillFromText,
  toText as $$_toText,
  wholeText as $$_wholeText,
  isInert as $$_isInert,
  showAll as $$_showAll,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  createLeafView as $$_createLeafView,
  withLeafHydration as $$_withLeafHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
class ClickCounter extends $$_Component {
  connectedCallback() {
    if (Object.hasOwn(this, "data")) {
      const $$value = this.data;
      delete this.data;
      this.data = $$value;
    }
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed, "click");
      });
    else {
      $$_renderLeaf(this);
    }
  }
}
export { ClickCounter, ClickCounter as default };
const $$template_0 = "<button></button>";
const $$outline_0 = [["button"]];
$$_define(
  "click-counter",
  ClickCounter,
  $$_withLeafHydration(
    $$_createLeafView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$button_0] = $$found;
        const $$shown_0 = $$_wholeTextOf($$button_0);
        if ($$unread) {
          $$_fillFromText($$unread, "count", $$shown_0, $$_parseNumber);
        }
        const $$update_0 = $$_wholeText($$button_0, () => $$_toText($$self.data.count), $$_carefulPieces, $$shown_0);
        $$button_0.addEventListener("click", ($$event) => {
          if ($$_isInert($$self)) return;
          $$self.data.count++;
        });
        $$_showAll($$self, [$$update_0]);
      },
      () => ({ count: 0 }),
    ),
    "gkin",
    $$_noteWaking,
  ),
);
