import {
  greet as $$_greet,
  wakeEditedControls as $$_wakeEditedControls,
  wakeUnmatchedSelects as $$_wakeUnmatchedSelects,
  whenOwned as $$_whenOwned,
  whenParsed as $$_whenParsed,
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  isFromServer as $$_isFromServer,
  template as $$_template,
  matchLikeness as $$_matchLikeness,
  locate as $$_locate,
  attributeOf as $$_attributeOf,
  fillFromText as $$_fillFromText,
  liveValue as $$_liveValue,
  toText as $$_toText,
  writeBack as $$_writeBack,
  keepEdit as $$_keepEdit,
  isChosen as $$_isChosen,
  optionText as $$_optionText,
  liveOption as $$_liveOption,
  liveSelect as $$_liveSelect,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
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
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed, "input", "change", "compositionstart");
        $$_wakeEditedControls(this);
        $$_whenOwned(this, () => {
          $$_wakeUnmatchedSelects(this);
        });
      });
    else {
      $$_render(this);
    }
  }
}
export { OrderForm, OrderForm as default };
const $$template_0 = $$_template("<input> <select><option>S</option><option>L</option></select>");
const $$outline_0 = [["input value"], "", ["select", ["option selected"], ["option selected"]]];
$$_define(
  "order-form",
  OrderForm,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$input_0, $$select_0, $$option_0, $$option_1] = $$found;
        if ($$unread) {
          $$_fillFromText($$unread, "name", $$_attributeOf($$input_0, "value"));
        }
        $$_liveValue($$input_0, () => $$self.data.name, true);
        $$_keepEdit(
          $$input_0,
          $$_writeBack(
            $$input_0,
            () => $$self.data.name,
            ($$value) => ($$self.data.name = $$value),
            $$_toText,
          ),
        );
        $$_liveSelect(
          $$select_0,
          () => {
            $$_liveOption($$option_0, () => $$_isChosen($$self.data.size, $$_optionText("S")));
            $$_liveOption($$option_1, () => $$_isChosen($$self.data.size, $$_optionText("L")));
          },
          () => $$self.data.size,
        );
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
    "gm74",
    $$_noteWaking,
  ),
);
