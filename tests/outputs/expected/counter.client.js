import {
  renderLeaf as $$_renderLeaf,
  checkFingerprintSoon as $$_checkFingerprintSoon,
  enableControls as $$_enableControls,
  sleep as $$_sleep,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  locate as $$_locate,
  toText as $$_toText,
  parseNumber as $$_parseNumber,
  fillFromText as $$_fillFromText,
  writeText as $$_writeText,
  isInert as $$_isInert,
  showAll as $$_showAll,
  Component as $$_Component,
  leafHydration as $$_leafHydration,
  defineLeaf as $$_defineLeaf,
} from "prism-sfc/internal/client";
class ClickCounter extends $$_Component {
  connectedCallback() {
    if (Object.hasOwn(this, "data")) {
      const $$value = this.data;
      delete this.data;
      this.data = $$value;
    }
    if ($$_isFromServer(this))
      $$_whenParsed(() => {
        $$_checkFingerprintSoon(this);
        $$_enableControls(this, "click-counter");
        $$_sleep(this, "click");
      });
    else {
      $$_renderLeaf(this);
    }
  }
}
export { ClickCounter, ClickCounter as default };
const $$template_0 = "<button> </button>";
const $$outline_0 = [["button", [""]]];
$$_defineLeaf(
  "click-counter",
  ClickCounter,
  $$template_0,
  ($$self, $$first, $$unread) => {
    const $$found = $$_locate($$first, $$outline_0);
    if (!$$found) return;
    const [$$button_0, $$text_0] = $$found;
    if ($$unread) {
      $$_fillFromText($$unread, "count", $$text_0.shown, $$_parseNumber);
    }
    $$button_0.addEventListener("click", ($$event) => {
      if ($$_isInert($$self)) return;
      $$self.data.count++;
    });
    $$_showAll($$self, [
      () => {
        $$_writeText($$text_0, $$_toText($$self.data.count));
      },
    ]);
  },
  () => ({ count: 0 }),
  $$_leafHydration("49s5"),
);
