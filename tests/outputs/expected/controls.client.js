import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  wakeTarget as $$_wakeTarget,
  wakeEditedControls as $$_wakeEditedControls,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
  fill as $$_fill,
  liveValue as $$_liveValue,
  toText as $$_toText,
  writeBack as $$_writeBack,
  keepEdit as $$_keepEdit,
  isChosen as $$_isChosen,
  optionText as $$_optionText,
  liveFlag as $$_liveFlag,
  Component as $$_Component,
  observeFlat as $$_observeFlat,
  createView as $$_createView,
  carriedValues as $$_carriedValues,
  withHydration as $$_withHydration,
  define as $$_define,
} from "prism-sfc/internal/client";
class OrderForm extends $$_Component {
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(() => {
        this.addEventListener("input", $$_wakeTarget, true);
        this.addEventListener("change", $$_wakeTarget, true);
        $$_wakeEditedControls(this);
      });
    else {
      $$_render(this);
    }
  }
}
export { OrderForm, OrderForm as default };
const $$template_0 = $$_template("<input> <select><option>S</option><option>L</option></select>");
$$_define(
  "order-form",
  OrderForm,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$select_0 = $$first.nextSibling.nextSibling;
        const $$option_0 = $$select_0.firstChild;
        const $$option_1 = $$option_0.nextSibling;
        if ($$unread) {
          $$_fill($$unread, "name", $$first.getAttribute("value"));
        }
        $$_liveValue($$first, () => $$self.data.name);
        $$_keepEdit(
          $$first,
          $$_writeBack(
            $$first,
            () => $$self.data.name,
            ($$value) => ($$self.data.name = $$value),
            $$_toText,
          ),
        );
        $$_liveFlag($$option_0, "selected", () => $$_isChosen($$self.data.size, $$_optionText("S")));
        $$_liveFlag($$option_1, "selected", () => $$_isChosen($$self.data.size, $$_optionText("L")));
        $$_keepEdit(
          $$select_0,
          $$_writeBack(
            $$select_0,
            () => $$self.data.size,
            ($$value) => ($$self.data.size = $$value),
            $$_toText,
          ),
        );
      },
      $$_observeFlat,
    ),
    $$_carriedValues,
  ),
);
