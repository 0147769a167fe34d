import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  share as $$_share,
  objectAt as $$_objectAt,
  hydrateChild as $$_hydrateChild,
  project as $$_project,
  hydrateProjection as $$_hydrateProjection,
  hydrateLiteralChild as $$_hydrateLiteralChild,
  wakeEarlyChildren as $$_wakeEarlyChildren,
  Component as $$_Component,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
import { ClickCounter } from "./counter.prism";
import { SidePanel } from "./slot.prism";
class LikeBox extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if (!$$_isFromServer(this)) {
      $$_render(this);
    }
  }
}
export { LikeBox, LikeBox as default };
void (() => [ClickCounter, SidePanel]);
const $$template_0 = $$_template("<side-panel></side-panel>");
const $$template_1 = $$_template("<click-counter></click-counter>");
$$_define(
  "like-box",
  LikeBox,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$content_0 = [
          $$template_1,
          ($$first_0, $$unread) => {
            $$_share($$first_0, () => $$self.data.likes);
            $$_hydrateChild($$first_0, $$_objectAt($$unread, "likes"));
          },
        ];
        if (!$$_isFromServer($$first)) {
          $$_project($$first, "", $$content_0);
        }
        $$_hydrateLiteralChild($$first, [], []);
        if ($$_isFromServer($$first)) {
          $$_hydrateProjection($$first, $$unread, "", $$content_0);
        }
      },
      $$_observe,
    ),
    $$_carriedStructure,
  ),
);
$$_wakeEarlyChildren("like-box");
