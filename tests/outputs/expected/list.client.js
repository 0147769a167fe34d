import {
  takeEarlyProperty as $$_takeEarlyProperty,
  render as $$_render,
  wakeTarget as $$_wakeTarget,
  isFromServer as $$_isFromServer,
  whenParsed as $$_whenParsed,
  template as $$_template,
  objectAt as $$_objectAt,
  fill as $$_fill,
  toText as $$_toText,
  text as $$_text,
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
        this.addEventListener("click", $$_wakeTarget, true);
      });
    else {
      $$_render(this);
    }
  }
}
export { TaskList, TaskList as default };
const $$template_0 = $$_template("<ul><!--[.--><!--]--></ul>");
const $$template_1 = $$_template("<li></li>", true);
$$_observeArrays();
$$_define(
  "task-list",
  TaskList,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$loop_0 = $$first.firstChild;
        $$_hydrateList(
          $$loop_0,
          $$_arrayAt($$unread, "tasks"),
          () => $$self.data.tasks,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            if ($$unread) {
              $$_fill($$_objectAt($$unread, "item"), "name", $$first_0.textContent);
            }
            $$_text($$first_0, () => $$_toText($$row0.item.name));
            $$first_0.addEventListener("click", ($$event) => {
              $$self.finish($$row0.item.id);
            });
          },
        );
      },
      $$_observe,
    ),
    $$_carriedStructure,
  ),
);
