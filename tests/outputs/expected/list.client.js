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
  objectAt as $$_objectAt,
  fillFromText as $$_fillFromText,
  toText as $$_toText,
  wholeText as $$_wholeText,
  effect as $$_effect,
  isInert as $$_isInert,
  arrayAt as $$_arrayAt,
  rowsLike as $$_rowsLike,
  hydrateDormantList as $$_hydrateDormantList,
  Component as $$_Component,
  noteWaking as $$_noteWaking,
  observe as $$_observe,
  createView as $$_createView,
  carriedStructure as $$_carriedStructure,
  withHydration as $$_withHydration,
  define as $$_define,
  observeArrays as $$_observeArrays,
  meetOtherBundles as $$_meetOtherBundles,
} from "prism-sfc/internal/client";
class TaskList extends $$_Component {
  finish(id) {
    fetch(`/tasks/${id}`, { method: "DELETE" });
  }
  connectedCallback() {
    $$_takeEarlyProperty(this, "data");
    if ($$_isFromServer(this))
      $$_whenParsed(($$parsed) => {
        $$_greet(this, $$parsed, "click");
      });
    else {
      $$_render(this);
    }
  }
}
export { TaskList, TaskList as default };
const $$template_0 = $$_template("<ul><!--[.--><!--]--></ul>");
const $$outline_0 = [["ul", "["]];
const $$template_1 = $$_template("<li></li>", true);
const $$outline_1 = [["li"]];
$$_observeArrays();
$$_meetOtherBundles();
$$_define(
  "task-list",
  TaskList,
  $$_withHydration(
    $$_createView(
      $$template_0,
      ($$self, $$first, $$unread) => {
        const $$found = $$_locate($$first, $$outline_0, $$_matchLikeness);
        if (!$$found) return;
        const [$$ul_0] = $$found;
        $$_hydrateDormantList(
          $$ul_0,
          $$_matchLikeness,
          $$_rowsLike($$outline_1),
          $$_arrayAt($$unread, "tasks"),
          () => $$self.data.tasks,
          $$template_1,
          ($$first_0, $$row0, $$unread) => {
            const $$found = $$_locate($$first_0, $$outline_1, $$_matchLikeness);
            if (!$$found) return;
            const [$$li_0] = $$found;
            const $$shown_0 = $$_wholeTextOf($$li_0);
            if ($$unread) {
              $$_fillFromText($$_objectAt($$unread, "item"), "name", $$shown_0);
            }
            $$_effect($$_wholeText($$li_0, () => $$_toText($$row0.item.name), $$_carefulPieces, $$shown_0));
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
    "z875",
    $$_noteWaking,
  ),
);
