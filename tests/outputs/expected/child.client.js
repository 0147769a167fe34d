import {
  greet as $$_greet,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  lendDefaults as $$_lendDefaults,
  share as $$_share,
  objectAt as $$_objectAt,
  hydrateChild as $$_hydrateChild,
  project as $$_project,
  hydrateProjection as $$_hydrateProjection,
  hydrateLiteralChild as $$_hydrateLiteralChild,
  wakeEarlyChildren as $$_wakeEarlyChildren,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  fingerprintOf as $$_fingerprintOf,
  JoinedFingerprint as $$_JoinedFingerprint,
  withHydration as $$_withHydration,
  define as $$_define,
  meetOtherBundles as $$_meetOtherBundles,
} from "prism-sfc/internal/client";
import { ClickCounter } from "./counter.prism";
import { SidePanel } from "./slot.prism";
class LikeBox extends $$_Component {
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
export { LikeBox, LikeBox as default };
void (() => [ClickCounter, SidePanel]);
const $$template_0 = $$_template("<side-panel></side-panel>");
const $$outline_0 = [["side-panel"]];
const $$template_1 = $$_template("<click-counter></click-counter>");
const $$outline_1 = [["click-counter"]];
$$_meetOtherBundles();
$$_define(
  "like-box",
  LikeBox,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$sidepanel_0] = $$found;
        const $$content_0 = [
          $$template_1,
          ($$first_0, $$unread) => {
            const $$found = $$_locate($$first_0, $$outline_1, $$_matchLikeness);
            if (!$$found) return;
            const [$$clickcounter_0] = $$found;
            $$_share($$clickcounter_0, () => $$self.data.likes, $$_lendDefaults);
            $$_hydrateChild($$clickcounter_0, $$_objectAt($$unread, "likes"));
          },
        ];
        if (!$$_isFromServer($$sidepanel_0)) {
          $$_project($$sidepanel_0, "", $$content_0);
        }
        $$_hydrateLiteralChild($$sidepanel_0, [], []);
        if ($$_isFromServer($$sidepanel_0)) {
          $$_hydrateProjection($$sidepanel_0, $$unread, "", $$content_0);
        }
      },
      $$_observe,
    ),
    $$_carriedStructure,
    new $$_JoinedFingerprint("tqef", () => [$$_fingerprintOf(ClickCounter)]),
    $$_noteWaking,
  ),
);
$$_wakeEarlyChildren();
