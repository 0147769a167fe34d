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
  attribute as $$_attribute,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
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
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed);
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
const $$template_0 = $$_template("<h1></h1><a relative>A friend</a>");
const $$outline_0 = [["h1"], ["a relative href"]];
$$_define(
  "user-page",
  UserPage,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        $$_pageTitle($$self, () => $$_toText(`${$$self.data.name} - People`));
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$h_0, $$a_0] = $$found;
        const $$shown_0 = $$_wholeTextOf($$h_0);
        if ($$unread) {
          $$_fillFromText($$unread, "name", $$shown_0);
        }
        $$_effect($$_wholeText($$h_0, () => $$_toText($$self.data.name), $$_carefulPieces, $$shown_0));
        $$_effect($$_attribute($$a_0, "href", () => "/user/" + $$_pathSegment($$self.data.friend)));
      },
      $$_observeFlat,
    ),
    $$_carriedAtEnd,
    "ow0g",
    $$_noteWaking,
  ),
);
$$_addRoute("120", /^\/user\/(?<name>[^/]+)\/?$/, ["user-page"]);
$$_useServerPages();
$$_loadAfresh();
