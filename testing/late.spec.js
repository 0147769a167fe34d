import { hydrate } from "prism-sfc/testing";
import LateList from "./fixtures/late-list.prism";

test("a child with #load arrives when it has to change", async () => {
  const { element, findByText } = await hydrate(LateList, { data: { list: { owner: "Ada", tasks: [] } } });
  expect(customElements.get("task-list")).toBeUndefined();
  element.data.list.owner = "Bo";
  await findByText("Bo: 0 tasks", {}, { timeout: 20_000 });
}, 30_000);
