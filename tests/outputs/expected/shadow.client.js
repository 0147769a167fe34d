import {
  styleSheet as $$_styleSheet,
  wake as $$_wake,
  checkFingerprintSoon as $$_checkFingerprintSoon,
  whenOwned as $$_whenOwned,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  stringFromAttribute as $$_stringFromAttribute,
  applyAttribute as $$_applyAttribute,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  html as $$_html,
  renderIntoShadow as $$_renderIntoShadow,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observeFlat as $$_observeFlat,
  shadowOf as $$_shadowOf,
  createView as $$_createView,
  withHost as $$_withHost,
  carriedValues as $$_carriedValues,
  withHydration as $$_withHydration,
  define as $$_define,
  reviveBuiltIns as $$_reviveBuiltIns,
} from "prism-sfc/internal/client";
class RichNote extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    $$_takeEarlyProperty(this, "body");
    this.#$$hasConnected = true;
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_checkFingerprintSoon(this);
        $$_whenOwned(this, () => {
          $$_wake(this);
          $$adoptStyles_0(this.shadowRoot);
        });
      });
    else {
      $$_render(this);
      $$adoptStyles_0(this.shadowRoot);
    }
  }
  #$$hasConnected;
  static observedAttributes = ["body"];
  attributeChangedCallback($$name, $$previous, $$text) {
    if (!this.#$$hasConnected && $$_isFromServer(this)) return;
    if ($$name == "body") $$_applyAttribute(this, "body", $$text, $$_stringFromAttribute);
  }
  get body() {
    return this.data.body;
  }
  set body($$value) {
    this.data.body = $$value;
  }
}
export { RichNote, RichNote as default };
const $$adoptStyles_0 = $$_styleSheet(":host {\n  display: block;\n}\n");
const $$template_0 = $$_template("<div></div>");
const $$outline_0 = [["div"]];
$$_reviveBuiltIns();
$$_define(
  "rich-note",
  RichNote,
  $$_withHydration(
    $$_withHost(
      $$_createView(
        $$template_0,
        ($$self, $$first, $$unread) => {
          $$first = $$_renderIntoShadow($$self, $$template_0, $$first);
          const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
          if (!$$found) return;
          const [$$div_0] = $$found;
          $$_html($$div_0, () => $$self.data.body);
        },
        $$_observeFlat,
      ),
      $$_shadowOf,
    ),
    $$_carriedValues,
    "pnsq",
    $$_noteWaking,
  ),
);
