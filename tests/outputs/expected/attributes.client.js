import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  classNames as $$_classNames,
  attribute as $$_attribute,
  fill as $$_fill,
  safeUrl as $$_safeUrl,
  declaration as $$_declaration,
  style as $$_style,
  booleanAttribute as $$_booleanAttribute,
  toText as $$_toText,
  text as $$_text,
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
    if (!$$_isFromServer(this)) {
      $$_render(this);
    }
  }
}
export { TabLink, TabLink as default };
const $$template_0 = $$_template("<a></a>");
$$_define(
  "tab-link",
  TabLink,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        if ($$unread) {
          $$_fill($$unread, "link", $$first.getAttribute("href"));
          $$_fill($$unread, "shown", !$$first.hasAttribute("hidden"));
          $$_fill($$unread, "label", $$first.textContent);
        }
        $$_attribute($$first, "class", () => $$_classNames({ active: $$self.data.active }, "tab"));
        $$_attribute($$first, "href", () => $$_safeUrl($$self.data.link));
        $$_style($$first, () => $$_declaration("width", $$self.data.width + "px") || undefined);
        $$_booleanAttribute($$first, "hidden", () => !$$self.data.shown);
        $$_text($$first, () => $$_toText($$self.data.label));
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
  ),
);
