import {
  greet as $$_greet,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  classNames as $$_classNames,
  classAttribute as $$_classAttribute,
  effect as $$_effect,
  attributeOf as $$_attributeOf,
  fillFromText as $$_fillFromText,
  safeUrl as $$_safeUrl,
  attribute as $$_attribute,
  declaration as $$_declaration,
  styleAttribute as $$_styleAttribute,
  fill as $$_fill,
  booleanAttribute as $$_booleanAttribute,
  wholeTextOf as $$_wholeTextOf,
  carefulPieces as $$_carefulPieces,
  toText as $$_toText,
  wholeText as $$_wholeText,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observeFlat as $$_observeFlat,
  createView as $$_createView,
  carriedValues as $$_carriedValues,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
class TabLink extends $$_Component {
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
export { TabLink, TabLink as default };
const $$template_0 = $$_template("<a></a>");
const $$outline_0 = [["a class href style hidden .tab"]];
$$_define(
  "tab-link",
  TabLink,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$a_0] = $$found;
        const $$shown_0 = $$_wholeTextOf($$a_0);
        if ($$unread) {
          $$_fillFromText($$unread, "link", $$_attributeOf($$a_0, "href"));
          $$_fill($$unread, "shown", !($$_attributeOf($$a_0, "hidden") != null));
          $$_fillFromText($$unread, "label", $$shown_0);
        }
        $$_effect($$_classAttribute($$a_0, () => $$_classNames({ active: $$self.data.active }, "tab"), "tab active"));
        $$_effect($$_attribute($$a_0, "href", () => $$_safeUrl($$self.data.link)));
        $$_effect(
          $$_styleAttribute($$a_0, () => $$_declaration("width", $$self.data.width + "px") || undefined, "width:unset"),
        );
        $$_effect($$_booleanAttribute($$a_0, "hidden", () => !$$self.data.shown));
        $$_effect($$_wholeText($$a_0, () => $$_toText($$self.data.label), $$_carefulPieces, $$shown_0));
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
    "j0ks",
    $$_noteWaking,
  ),
);
