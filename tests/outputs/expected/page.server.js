import {
  Component as $$_Component,
  isString as $$_isString,
  SCALAR as $$_SCALAR,
  COMPONENT as $$_COMPONENT,
  text as $$_text,
  attribute as $$_attribute,
  alterations as $$_alterations,
  carry as $$_carry,
  renderElement as $$_renderElement,
} from "prism-sfc/internal/server";
import { pathSegment as $$_pathSegment, fieldsFrom as $$_fieldsFrom } from "prism-sfc/internal/shared/paths";
import { withoutPromises as $$_withoutPromises } from "prism-sfc/internal/server/stream/misplaced";
import {
  loaderFor as $$_loaderFor,
  PAGE as $$_PAGE,
  renderPage as $$_renderPage,
} from "prism-sfc/internal/server/pages/index";
import { default as $$_default } from "prism-sfc/internal/server/pages/defaults";
import { streamPage as $$_streamPage } from "prism-sfc/internal/server/stream/index";
class UserPage extends $$_Component {}
export { UserPage, UserPage as default };
const $$need = { read: true, fields: { name: $$_SCALAR, friend: $$_SCALAR } };
const $$plan = {
  tag: "user-page",
  fingerprint: "ow0g",
  need: $$need,
  shown: { fields: { name: { values: [{ isExact: $$_isString }] } } },
  isFlat: true,
};
UserPage[$$_COMPONENT] = {
  tag: "user-page",
  need: $$need,
  fingerprint: $$plan.fingerprint,
  render: $$render,
  schema: () => [
    {
      kind: "object",
      fields: [
        { name: "name", type: 1 },
        { name: "friend", type: 1 },
      ],
    },
    { kind: "string" },
  ],
};
function $$render($$given, $$context, $$attributes = "", $$slots, $$computed, $$depth = 0, $$isInForm, $$isContent) {
  const $$data = $$given ?? {};
  const $$altered = $$_alterations;
  let $$html =
    $$_text($$data.name) +
    $$_attribute(
      '</h1><a relative href="',
      "/user/" + $$_pathSegment($$data.friend),
      '">A friend</a>',
      "</h1><a relative>A friend</a>",
    );
  const $$isExact = $$altered === $$_alterations && typeof $$data.name === "string" && $$data.friend === undefined;
  const $$json = $$isExact ? "" : $$_carry($$plan, $$data, $$given, [], $$isExact, $$computed);
  if ($$isContent) return "<h1>" + $$html + "<!--ow0g" + $$json + "-->" + "";
  return (
    ($$attributes === "" ? "<user-page ssr='ow0g'><h1>" : "<user-page" + $$attributes + " ssr='ow0g'><h1>") +
    $$html +
    "<!--ow0g" +
    $$json +
    "-->" +
    "</user-page>"
  );
}
const $$renderComponent = /* @__PURE__ */ $$_withoutPromises(
  "renderUserPageComponent",
  "streamUserPagePage",
  ($$given, $$context) => $$_renderElement($$render, $$given, $$context),
);
const $$renderContent = /* @__PURE__ */ $$_withoutPromises(
  "renderUserPageContent",
  "streamUserPagePage",
  ($$given, $$context) => $$render($$given, $$context, "", undefined, undefined, 0, false, true),
);
export { $$renderComponent as renderUserPageComponent, $$renderContent as renderUserPageContent };
UserPage[$$_PAGE] = {
  component: UserPage[$$_COMPONENT],
  routes: [{ pattern: "/user/:name", regex: /^\/user\/(?<name>[^/]+)\/?$/, rank: "120" }],
  load: $$_loaderFor(UserPage, ($$params) => {
    const $$given = $$_fieldsFrom($$params, ["name"], []);
    return $$given ?? {};
  }),
  title: ($$given, $$context) => {
    const $$data = $$given ?? {};
    return `${$$data.name} - People`;
  },
  defaults: $$_default,
};
const $$renderPage = /* @__PURE__ */ $$_withoutPromises(
  "renderUserPagePage",
  "streamUserPagePage",
  ($$given, $$context) => $$_renderPage(UserPage[$$_PAGE], $$given, $$context),
);
export { $$renderPage as renderUserPagePage };
UserPage[$$_PAGE].component.steps = function* (
  $$given,
  $$context,
  $$attributes,
  $$slots,
  $$computed,
  $$depth = 0,
  $$isInForm,
) {
  const $$data = yield () => $$given ?? {};
  const $$altered = $$_alterations;
  yield $$attributes === "" ? "<user-page ssr='ow0g'>" : "<user-page" + $$attributes + " ssr='ow0g'>";
  yield "<h1>";
  yield yield () => $$_text($$data.name);
  yield "</h1><a relative";
  yield yield () =>
    $$_attribute(' href="', "/user/" + $$_pathSegment($$data.friend), '">A friend</a>', ">A friend</a>");
  const $$json = yield () =>
    $$_carry(
      $$plan,
      $$data,
      $$given,
      [],
      $$altered === $$_alterations && typeof $$data.name === "string" && $$data.friend === undefined,
      $$computed,
    );
  yield "<!--ow0g" + $$json + "-->" + "</user-page>";
};
const $$streamPage = ($$given, $$context) => $$_streamPage(UserPage[$$_PAGE], $$given, $$context);
export { $$streamPage as streamUserPagePage };
