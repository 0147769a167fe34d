import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  fill as $$_fill,
  toText as $$_toText,
  text as $$_text,
  attribute as $$_attribute,
  Component as $$_Component,
  observeFlat as $$_observeFlat,
  createView as $$_createView,
  carriedAtEnd as $$_carriedAtEnd,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
import { pathSegment as $$_pathSegment, fieldsFrom as $$_fieldsFrom } from "prism-sfc/internal/shared/paths";
import { pageTitle as $$_pageTitle } from "prism-sfc/internal/router/title";
import { addRoute as $$_addRoute } from "prism-sfc/internal/router/start";
class UserPage extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if (!$$_isFromServer(this)) {
      $$_render(this);
    }
  }
  load($$params) {
    this.data = $$_fieldsFrom($$params, ["name"], []);
  }
}
export { UserPage, UserPage as default };
const $$template_0 = $$_template("<h1></h1><a relative>A friend</a>");
$$_define(
  "user-page",
  UserPage,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        $$_pageTitle($$self, () => $$_toText(`${$$self.data.name} - People`));
        const $$a_0 = $$first.nextSibling;
        if ($$unread) {
          $$_fill($$unread, "name", $$first.textContent);
        }
        $$_text($$first, () => $$_toText($$self.data.name));
        $$_attribute($$a_0, "href", () => "/user/" + $$_pathSegment($$self.data.friend));
      },
      $$_observeFlat,
    ),
    $$_carriedAtEnd,
  ),
);
$$_addRoute("120", /^\/user\/(?<name>[^/]+)\/?$/, "user-page");
