/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

fixture("attributes are stringified, and left out for null and undefined", {
  template: '<p $title $lang="a" $dir="b" $aria-expanded="open" $tabindex="n"></p>',
  data: () => ({ title: '"<&', a: null, open: false, n: 0 }),
  shows: '<p title="&quot;<&amp;" aria-expanded="false" tabindex="0"></p>',
  check: (element, { html }) => {
    element.data = { title: undefined, a: "", open: true };
    expect(html()).toBe('<p aria-expanded="true" tabindex="0" lang=""></p>');
  },
});

fixture("boolean attributes follow truthiness", {
  template: '<input $disabled="n" $required="text" $readonly="!flag">',
  type: "{ n: number; text: string; flag: boolean }",
  data: () => ({ n: 0, text: "false", flag: true }),
  shows: '<input required="">',
  check: (element, { html, snapshot }) => {
    expect(snapshot(element.data)).toEqual({ n: 0, text: "false", flag: true });
    element.data = { n: 2, text: "", flag: false };
    expect(html()).toBe('<input disabled="" readonly="">');
  },
});

fixture("$value, $checked and $selected reach a control that was edited", {
  template:
    '<input id="t" $value="text"><input id="c" type="checkbox" $checked="on"><select><option>a</option><option $selected="on">b</option><option>c</option></select><textarea $value="text"></textarea>',
  data: () => ({ text: "a", on: false }),
  check: (element, { $, type }) => {
    type("#t", "typed");
    type("textarea", "typed");
    type("select", "c");
    $("#c").click();
    $("#c").click();
    element.data = { text: "new", on: true };
    expect([$("#t").value, $("textarea").value, $("#c").checked, $("select").value]).toEqual(["new", "new", true, "b"]);
  },
});

fixture("$class takes a string or an object, after the static class", {
  template: `<p class="base" $class="name"></p><p $class="{ on, 'is-off': !on }"></p>`,
  data: () => ({ name: "a b", on: true }),
  shows: '<p class="base a b"></p><p class="on"></p>',
  check: (element, { html }) => {
    expect(element.data.name).toBe("a b");
    element.data = { name: null, on: false };
    expect(html()).toBe('<p class="base"></p><p class="is-off"></p>');
  },
});

fixture("$style merges with the static style, and a value cannot add a declaration", {
  template: `<p style="margin: 0px" $style="color: tint; width: size + 'px'"></p>`,
  data: () => ({ tint: "red; position: fixed", size: 1 }),
  check: (element, { $ }) => {
    const styles = () => ["margin", "color", "width", "position"].map((name) => $("p").style[name]);
    expect(styles()).toEqual(["0px", "", "1px", ""]);
    element.data = { tint: "blue", size: element.data.size + 1 };
    expect(styles()).toEqual(["0px", "blue", "2px", ""]);
  },
});

fixture("a javascript: URL reaches no attribute, and stays in the data", {
  template:
    '<a $href="url"></a><img $src="url"><form $action="url"><button $formaction="url"></button></form><a $href="`${url}/x`"></a>',
  type: "{ url: string }",
  data: () => ({ url: "\x01 Java\nScript:void 0" }),
  shows: "<a></a><img><form><button></button></form><a></a>",
  check: (element, { $, $$ }) => {
    expect(element.data.url).toBe("\x01 Java\nScript:void 0");
    element.data.url = "/safe";
    expect($("a").getAttribute("href")).toBe("/safe");
    element.data.url = ["javascript:void 0"];
    expect($$("[href], [src], [action], [formaction]")).toEqual([]);
  },
});

fixture(".name sets a property in the browser, with its case, and with no touch of the data", {
  template:
    '<other-widget .maxItems="n" .config="{ n }"></other-widget><p #for="const row of rows"><i .rowId="row.id"></i></p>',
  type: "{ n: number; rows: { id: number }[] }",
  data: () => ({ n: 1, rows: [{ id: 7 }] }),
  shows: "<other-widget></other-widget><p><i></i></p>",
  check: (element, { $ }) => {
    expect([$("other-widget").maxItems, $("other-widget").config, $("i").rowId]).toEqual([1, { n: 1 }, 7]);
    element.data.n++;
    expect($("other-widget").maxItems).toBe(2);
  },
});

fixture("#ref follows the element as it comes and goes", {
  template: '<p #ref="always"></p><b #if="open" #ref="sometimes"></b>',
  data: () => ({ open: true }),
  check: (element, { $ }) => {
    expect(element.always).toBe($("p"));
    expect(element.sometimes).toBe($("b"));
    element.data.open = false;
    expect(element.sometimes).toBeUndefined();
    element.data.open = true;
    expect(element.sometimes).toBe($("b"));
  },
});
