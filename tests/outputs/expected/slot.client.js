import {
  greet as $$_greet,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  awaitsChildren as $$_awaitsChildren,
  isFromServer as $$_isFromServer,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  hydrateSlot as $$_hydrateSlot,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observeFlat as $$_observeFlat,
  takeOwnChildren as $$_takeOwnChildren,
  createView as $$_createView,
  withHost as $$_withHost,
  nothingCarried as $$_nothingCarried,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
class SidePanel extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed);
      });
    else {
      const $$start = () => {
        $$_render(this);
      };
      $$_awaitsChildren(this) ? $$_whenParsed($$start) : $$start();
    }
  }
}
export { SidePanel, SidePanel as default };
const $$template_0 = $$_template("<header><!--[.--><!--]--></header><!--[.--><!--]-->");
const $$outline_0 = [["header", ["["]], ["["]];
const $$template_1 = $$_template("Untitled");
$$_define(
  "side-panel",
  SidePanel,
  $$_withHydration(
    $$_withHost(
      $$_createView(
        $$template_0,
        ($$self, $$first, $$unread) => {
          const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
          if (!$$found) return;
          const [$$header_0, $$title_0, $$_0] = $$found;
          $$_hydrateSlot($$self, $$title_0, $$unread, "title", [$$template_1]);
          $$_hydrateSlot($$self, $$_0, $$unread, "");
        },
        $$_observeFlat,
      ),
      $$_takeOwnChildren,
    ),
    $$_nothingCarried,
    "da3k",
    $$_noteWaking,
  ),
);
