import {
  Component as $$_Component,
  isString as $$_isString,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  itemsOf as $$_itemsOf,
  text as $$_text,
  isRecord as $$_isRecord,
  flattened as $$_flattened,
  alterations as $$_alterations,
  isArray as $$_isArray,
  carry as $$_carry,
  asAttributeValue as $$_asAttributeValue,
} from "prism-sfc/internal/server";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
class TaskList extends $$_Component {}
export { TaskList, TaskList as default };
const $$need = {
  read: true,
  fields: { tasks: { read: true, keys: true, each: { read: true, fields: { id: $$_SCALAR, name: $$_SCALAR } } } },
};
const $$plan = {
  tag: "task-list",
  need: $$need,
  shown: { fields: { tasks: { lists: [{ row: { fields: { name: { values: [{ isExact: $$_isString }] } } } }] } } },
};
TaskList[$$_COMPONENT] = {
  tag: "task-list",
  need: $$need,
  render: $$render,
  schema: () => [
    { kind: "object", fields: [{ name: "tasks", type: 1 }] },
    { kind: "array", element: 2 },
    {
      kind: "object",
      fields: [
        { name: "id", type: 3 },
        { name: "name", type: 4 },
      ],
    },
    { kind: "number" },
    { kind: "string" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$rowsAreExact0 = true;
  let $$done = "";
  let $$html = "<ul><!--[.-->";
  const $$list0 = $$data.tasks;
  const $$items0 = $$_itemsOf($$list0);
  for (let $$index0 = 0; $$index0 < $$items0.length; $$index0++) {
    const $$item0 = $$items0[$$index0];
    $$html += "<li>" + $$_text($$item0.name) + "</li>";
    $$rowsAreExact0 &&=
      $$_isRecord($$item0) && $$item0.id === undefined && typeof $$item0.name === "string" && $$item0 !== undefined;
    if ($$html.length > 16384) {
      $$done += $$_flattened($$html);
      $$html = "";
    }
  }
  $$html = $$done + $$html;
  const $$isExact = $$altered === $$_alterations && $$_isArray($$data.tasks) && $$rowsAreExact0;
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return $$html + "<!--]--></ul>";
  return (
    ($$attributes === "" && $$json === ""
      ? "<task-list ssr>"
      : "<task-list" + $$attributes + " ssr" + $$_asAttributeValue($$json) + ">") +
    $$html +
    "<!--]--></ul></task-list>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderTaskListComponent",
  undefined,
  ($$given, $$context) => $$render($$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderTaskListContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, true),
);
export { $$renderComponent as renderTaskListComponent, $$renderContent as renderTaskListContent };
