import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  checkFingerprintSoon as $$_checkFingerprintSoon,
  sleep as $$_sleep,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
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
  toText as $$_toText,
  textAt as $$_textAt,
  Component as $$_Component,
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
      $$_whenParsed(() => {
        $$_checkFingerprintSoon(this);
        $$_sleep(this);
      });
    else {
      $$_render(this);
    }
  }
}
export { TabLink, TabLink as default };
const $$template_0 = $$_template("<a> </a>");
const $$outline_0 = [["a class href style hidden .tab", [""]]];
$$_define(
  "tab-link",
  TabLink,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0);
        if (!$$found) return;
        const [$$a_0, $$text_0] = $$found;
        if ($$unread) {
          $$_fillFromText($$unread, "link", $$_attributeOf($$a_0, "href"));
          $$_fill($$unread, "shown", !($$_attributeOf($$a_0, "hidden") != null));
          $$_fillFromText($$unread, "label", $$text_0.shown);
        }
        $$_effect($$_classAttribute($$a_0, () => $$_classNames({ active: $$self.data.active }, "tab"), "tab active"));
        $$_effect($$_attribute($$a_0, "href", () => $$_safeUrl($$self.data.link)));
        $$_effect(
          $$_styleAttribute($$a_0, () => $$_declaration("width", $$self.data.width + "px") || undefined, "width:unset"),
        );
        $$_effect($$_booleanAttribute($$a_0, "hidden", () => !$$self.data.shown));
        $$_textAt($$text_0, () => $$_toText($$self.data.label));
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
    "r7me",
  ),
);
