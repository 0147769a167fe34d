import {
  Component as $$_Component,
  isString as $$_isString,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  itemsOf as $$_itemsOf,
  text as $$_text,
  travelsAsFields as $$_travelsAsFields,
  flattened as $$_flattened,
  alterations as $$_alterations,
  isArray as $$_isArray,
  carry as $$_carry,
  renderElement as $$_renderElement,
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
  fingerprint: "z875",
  need: $$need,
  shown: { fields: { tasks: { lists: [{ row: { fields: { name: { values: [{ isExact: $$_isString }] } } } }] } } },
};
TaskList[$$_COMPONENT] = {
  tag: "task-list",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  rowFields: ["tasks"],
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
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$rowsAreExact0 = true;
  let $$done = "";
  let $$html = "";
  let $$hasRows0 = false;
  const $$list0 = $$data.tasks;
  const $$items0 = $$_itemsOf($$list0);
  $$html += "<ul><!--[" + `${$$items0.length}` + "-->";
  for (let $$index0 = 0; $$index0 < $$items0.length; $$index0++) {
    const $$item0 = $$items0[$$index0];
    $$html += ($$hasRows0 ? "</li><li>" : "<li>") + $$_text($$item0.name);
    $$rowsAreExact0 &&=
      $$_travelsAsFields($$item0) &&
      $$item0.id === undefined &&
      typeof $$item0.name === "string" &&
      $$item0 !== undefined;
    $$hasRows0 = true;
    if ($$html.length > 4e6) {
      $$done += $$_flattened($$html);
      $$html = "";
    }
  }
  $$html = $$done + $$html;
  const $$isExact = $$altered === $$_alterations && $$_isArray($$data.tasks) && $$rowsAreExact0;
  const $$json = $$isExact && $$computed ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return "" + $$html + ($$hasRows0 ? "</li><!--]--></ul>" : "<!--]--></ul>");
  return (
    ($$attributes === ""
      ? $$json === ""
        ? "<task-list ssr='z875'>"
        : "<task-list ssr='z875" + $$json + "'>"
      : "<task-list" + $$attributes + ($$json === "" ? " ssr='z875'>" : " ssr='z875" + $$json + "'>")) +
    $$html +
    ($$hasRows0 ? "</li><!--]--></ul></task-list>" : "<!--]--></ul></task-list>")
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderTaskListComponent",
  undefined,
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises("renderTaskListContent", undefined, ($$given, $$context) =>
  $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderTaskListComponent, $$renderContent as renderTaskListContent };
