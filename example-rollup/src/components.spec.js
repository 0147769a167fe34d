import { fireEvent, render } from "prism-sfc/testing";
import BillSplitter from "./bill-splitter.prism";
import PackingList from "./packing-list.prism";
import StarRating from "./star-rating.prism";

test("a rating tells the page, and choosing it again takes it back", async () => {
  const { element, getAllByRole, getByRole } = await render(StarRating, { attributes: { max: "3" } });
  const heard = [];
  element.addEventListener("rate", ({ detail }) => heard.push(detail));
  expect(getAllByRole("button")).toHaveLength(3);

  fireEvent.click(getByRole("button", { name: "2 of 3" }));
  expect(getByRole("status").textContent).toBe("2 of 3");
  fireEvent.click(getByRole("button", { pressed: true }));
  expect(getByRole("status").textContent).toBe("Not rated yet");
  expect(heard).toEqual([2, 0]);
});

test("a bill is split with its tip, and not among nobody", async () => {
  const { getByLabelText, getByRole } = await render(BillSplitter, { data: { amount: 100, people: 4 } });
  expect(getByRole("status").textContent).toBe("€27.50");

  fireEvent.input(getByLabelText("People"), { target: { value: "0" } });
  expect(getByRole("alert").textContent).toMatch(/at least one person/);
});

test("the list counts what is left to pack", async () => {
  const items = [{ name: "Tent", packed: false }];
  const { element, getByLabelText, getByText } = await render(PackingList, { data: { items } });

  fireEvent.click(getByLabelText("Tent"));
  expect(element.data.items[0].packed).toBe(true);
  expect(getByText(/All packed/).isConnected).toBe(true);

  element.data.items.push({ name: "Map", packed: false });
  expect(element.querySelector("p").textContent).toBe("1 of 2 left to pack");
});
