import { hydrate, render } from "prism-sfc/testing";
import RichText from "./fixtures/rich-text.prism";

test.each([
  ["render", render],
  ["hydrate", hydrate],
])("#markup works in jsdom: %s", async (_, mount) => {
  const { element } = await mount(RichText, { data: { body: '<p onclick="hit()">One<script>hit()</script>' } });
  expect(element.innerHTML).toBe("<div><p>One</p></div>");
  element.data.body = "<b>Two";
  expect(element.innerHTML).toBe("<div><b>Two</b></div>");
});
