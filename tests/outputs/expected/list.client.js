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
  objectAt as $$_objectAt,
  fillFromText as $$_fillFromText,
  textAt as $$_textAt,
  isInert as $$_isInert,
  arrayAt as $$_arrayAt,
  hydrateList as $$_hydrateList,
  Component as $$_Component,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  withHydration as $$_withHydration,
  define as $$_define,
  observeArrays as $$_observeArrays,
} from "prism-sfc/internal/client";
class TaskList extends $$_Component {
  finish(id) {
    fetch(`/tasks/${id}`, { method: "DELETE" });
  }
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(() => {
        $$_checkFingerprintSoon(this);
        $$_sleep(this, "click");
      });
    else {
      $$_render(this);
    }
  }
}
export { TaskList, TaskList as default };
const $$template_0 = $$_template("<ul><!--[.--><!--]--></ul>");
const $$outline_0 = [["ul", ["["]]];
const $$template_1 = $$_template("<li> </li>", true);
const $$outline_1 = [["li", [""]]];
$$_observeArrays();
$$_define(
  "task-list",
  TaskList,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0);
        if (!$$found) return;
        const [$$ul_0, $$loop_0] = $$found;
        $$_hydrateList(
          $$loop_0,
          $$outline_1,
          $$_arrayAt($$unread, "tasks"),
          () => $$self.data.tasks,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            const $$found = $$_locate($$first_0, $$outline_1);
            if (!$$found) return;
            const [$$li_0, $$text_0] = $$found;
            if ($$unread) {
              $$_fillFromText($$_objectAt($$unread, "item"), "name", $$text_0.shown);
            }
            $$_textAt($$text_0, () => $$_toText($$row0.item.name));
            $$li_0.addEventListener("click", ($$event) => {
              if ($$_isInert($$self)) return;
              $$self.finish($$row0.item.id);
            });
          },
        );
      },
      $$_observe,
    ),
    $$_carriedStructure,
    "3qq6",
  ),
);
