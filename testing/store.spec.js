import { hydrate, render } from "prism-sfc/testing";
import CartButton from "./fixtures/cart-button.prism";
import { cart } from "./fixtures/cart.ts";

beforeEach(() => {
  cart.items = [];
});

test("a hydrated and a rendered component share the test's store", async () => {
  const hydrated = await hydrate(CartButton, { asleep: true });
  const rendered = await render(CartButton);
  rendered.getByRole("button").click();
  expect([hydrated, rendered].map(({ getByRole }) => getByRole("status").textContent)).toEqual(["1", "1"]);
  expect(cart.items).toEqual(["tea"]);
});

test("the server renders what the test has put in the store", async () => {
  expect(cart.items).toEqual([]);
  cart.items.push("tea", "milk");
  expect((await hydrate(CartButton)).html).toContain("<output>2</output>");
});
