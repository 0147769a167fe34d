import {
  renderLeaf as $$_renderLeaf,
  enableControls as $$_enableControls,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  fill as $$_fill,
  toText as $$_toText,
  setText as $$_setText,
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
        this.addEventListener("click", () => this.data, true);
        $$_enableControls(this, "click-counter");
      });
    else {
      $$_renderLeaf(this);
    }
  }
}
export { ClickCounter, ClickCounter as default };
const $$template_0 = "<button></button>";
$$_defineLeaf(
  "click-counter",
  ClickCounter,
  $$template_0,
  ($$self, $$first, $$unread) => {
    if ($$unread) {
      $$_fill($$unread, "count", +$$first.textContent);
    }
    $$first.addEventListener("click", ($$event) => {
      $$self.data.count++;
    });
    $$_showAll($$self, [
      () => {
        $$_setText($$first, $$_toText($$self.data.count));
      },
    ]);
  },
  () => ({ count: 0 }),
  $$_leafHydration,
);
