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
  fillFromText as $$_fillFromText,
  textAt as $$_textAt,
  attribute as $$_attribute,
  effect as $$_effect,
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
import { useServerPages as $$_useServerPages } from "prism-sfc/internal/router/server-pages";
import { loadAfresh as $$_loadAfresh } from "prism-sfc/internal/router/afresh";
class UserPage extends $$_Component {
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
  load($$params) {
    this.data = $$_fieldsFrom($$params, ["name"], []);
  }
}
export { UserPage, UserPage as default };
const $$template_0 = $$_template("<h1> </h1><a relative>A friend</a>");
const $$outline_0 = [["h1", [""]], ["a relative href"]];
$$_define(
  "user-page",
  UserPage,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        $$_pageTitle($$self, () => $$_toText(`${$$self.data.name} - People`));
        const $$found = $$_locate($$first, $$outline_0);
        if (!$$found) return;
        const [$$h_0, $$text_0, $$a_0] = $$found;
        if ($$unread) {
          $$_fillFromText($$unread, "name", $$text_0.shown);
        }
        $$_textAt($$text_0, () => $$_toText($$self.data.name));
        $$_effect($$_attribute($$a_0, "href", () => "/user/" + $$_pathSegment($$self.data.friend)));
      },
      $$_observeFlat,
    ),
    $$_carriedAtEnd,
    "r19o",
  ),
);
$$_addRoute("120", /^\/user\/(?<name>[^/]+)\/?$/, ["user-page"]);
$$_useServerPages();
$$_loadAfresh();
