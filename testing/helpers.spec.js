import { jest } from "@jest/globals";
import { cleanup, fireEvent, hydrate, printMarkup, render, screen } from "prism-sfc/testing";
import FaultyView from "./fixtures/faulty-view.prism";
import NoteDialog from "./fixtures/note-dialog.prism";
import ShadowBadge from "./fixtures/shadow-badge.prism";
import TaskItem, { lifecycle } from "./fixtures/task-item.prism";
import TaskList from "./fixtures/task-list.prism";

const data = () => ({
  owner: "Ada",
  tasks: [
    { title: "Wash", done: false },
    { title: "Dry", done: true },
  ],
});

beforeEach(() => {
  // Most tests leave their components mounted.
  expect(document.body.innerHTML).toBe("");
  lifecycle.length = 0;
});

test("a snapshot has no hydration markers, so one serves both ways of mounting", async () => {
  const options = () => ({ data: { ...data(), tasks: data().tasks.slice(1) } });
  const { element } = await hydrate(TaskList, options());
  expect(printMarkup((await render(TaskList, options())).element)).toBe(printMarkup(element));
  expect(element).toMatchInlineSnapshot(`
<task-list>
  <h1>Ada: 1 tasks</h1>
  <div>
    <task-item>
      <button>Dry is done</button>
      <i>for Ada</i>
    </task-item>
  </div>
</task-list>
`);
});

describe.each([
  ["render", render],
  ["hydrate", hydrate],
])("%s", (_, mount) => {
  test("gives a live element, with queries that search it alone", async () => {
    const { element, getByRole, queryByText } = await mount(TaskList, { data: data() });
    await mount(TaskItem, { data: { title: "Other" } });
    fireEvent.click(getByRole("button", { name: "Wash is open" }));
    expect(element.data.tasks[0].done).toBe(true);
    expect(queryByText("Other is open")).toBeNull();
    expect(screen.getByText("Other is open").localName).toBe("button");
  });

  test("unmount and cleanup disconnect once", async () => {
    const { unmount } = await mount(TaskItem, { data: { title: "a" } });
    await mount(TaskItem, { data: { title: "b" } });
    unmount();
    unmount();
    expect(lifecycle).toEqual(["+a", "+b", "-a"]);
    cleanup();
    expect(lifecycle).toEqual(["+a", "+b", "-a", "-b"]);
  });

  test("queries search a shadow root, and globals last until the unmount", async () => {
    const { getByRole, getByText, findByText, unmount } = await mount(ShadowBadge, { globals: { viewer: "Ada" } });
    setTimeout(() => getByRole("button").click());
    await findByText("1 for Ada");
    expect(() => getByText("absent")).toThrow(/Unable to find[^]*<button>1 for Ada<\/button>/);
    unmount();
    expect("viewer" in window).toBe(false);
  });

  test("a mistaken call says what to do", async () => {
    await expect(mount(undefined)).rejects.toThrow(/needs a component class, but got undefined/);
    await expect(mount((await import("./fixtures/task-item.prism/server")).default)).rejects.toThrow(
      /without "\/server"/,
    );
    await expect(mount(TaskItem, { title: "a" })).rejects.toThrow(/no option "title".*inside data/);
  });
});

test("render sets attributes and slotted children", async () => {
  const { element } = await render(ShadowBadge, {
    attributes: { count: "4" },
    children: "<b>x</b>",
    globals: { viewer: "A" },
  });
  expect(element.data.count).toBe(4);
  expect(element.shadowRoot.querySelector("slot").assignedNodes()).toEqual([element.querySelector("b")]);
});

test("debug logs the markup", async () => {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  (await render(TaskItem, { data: { title: "a" } })).debug();
  expect(log.mock.calls).toEqual([["<task-item>\n  <button>a is open</button>\n</task-item>"]]);
  log.mockRestore();
});

test("hydrate gives the server's HTML, and reads its data from that", async () => {
  const given = data();
  const { element, html } = await hydrate(TaskList, { data: given, asleep: true });
  expect(html).toMatch(/^<task-list ssr.*Wash/);
  element.data.tasks[0].title = "Scrub";
  expect([given.tasks[0].title, screen.getAllByRole("button")[0].textContent]).toEqual(["Wash", "Scrub is open"]);
});

test("hydrate fails where a node is replaced, even by its equal", async () => {
  const options = { data: { text: "redraw" } };
  await expect(hydrate(FaultyView, options)).rejects.toThrow(/replaced 2 nodes.*faulty-view > p\n/);
  expect((await hydrate(FaultyView, { ...options, allowReplaced: true })).element.textContent).toBe("redraw");
});

test("an error in a binding reaches the window", async () => {
  const { element } = await render(FaultyView, { data: { text: "a" } });
  const listener = jest.fn((event) => event.preventDefault());
  addEventListener("error", listener);
  element.data.text = "";
  removeEventListener("error", listener);
  expect(listener.mock.calls[0][0].error.stack).toMatch(/No text\n.*faulty-view\.prism:5:/);
});

describe("shallow", () => {
  test("children get their data and slotted content, and do nothing", async () => {
    const { element, queryByRole } = await render(TaskList, { data: data(), shallow: true });
    const children = () => [...element.querySelectorAll("task-item")];
    element.data.tasks.push({ title: "Fold", done: false });
    element.data.owner = "Bo";
    expect(children().map((child) => [child.data.title, child.textContent])).toEqual(
      ["Wash", "Dry", "Fold"].map((title) => [title, "for Bo"]),
    );
    element.data.tasks = [];
    expect(children().map((child) => ({ ...child.data }))).toEqual([{ title: "Rest, Bo", done: false }]);
    expect([queryByRole("button"), lifecycle]).toEqual([null, []]);
  });

  test("a full render beside it is not affected", async () => {
    const shallow = await render(TaskList, { data: data(), shallow: true });
    const full = await render(TaskList, { data: data() });
    for (const { element } of [shallow, full]) element.data.tasks.push({ title: "Fold", done: false });
    expect([shallow, full].map(({ queryAllByRole }) => queryAllByRole("button").length)).toEqual([0, 3]);
  });

  test("hydrate refuses it", () => expect(hydrate(TaskList, { shallow: true })).rejects.toThrow(/Use render\(\)/));
});

describe("printMarkup", () => {
  const print = (innerHTML) => printMarkup(Object.assign(document.createElement("template"), { innerHTML }).content);

  test("drops markers, and keeps what only looks like one", () => {
    const html =
      '<x-y ssr="{}" passive><!--[0-->a<!---->b<!--]--><input disabled="x-y"><input disabled><p ssr></p></x-y>';
    expect(print(html)).toBe("<x-y>\n  ab\n  <input>\n  <input disabled>\n  <p ssr></p>\n</x-y>");
  });

  test("wraps long attribute lists", () => {
    const [a, b] = ["a".repeat(40), "b".repeat(40)];
    expect(print(`<a title="${b}" href="${a}">x</a>`)).toBe(`<a\n  href="${a}"\n  title="${b}"\n>\n  x\n</a>`);
  });

  test("leaves pre and textarea alone", () => {
    expect(print("<div><pre> a\n<!----><b>  b</b>\n</pre><textarea>c \n d</textarea></div>")).toBe(
      "<div>\n  <pre> a\n<b>  b</b>\n</pre>\n  <textarea>c \n d</textarea>\n</div>",
    );
  });

  test("text stays text", () => {
    expect(print(`<p title='"'>&lt;b&gt;&amp;&nbsp;</p>`)).toBe('<p title="&quot;">&lt;b&gt;&amp;&nbsp;</p>');
  });
});

test("what a portal has moved is found by its role, and leaves at the unmount", async () => {
  for (const mount of [render, hydrate]) {
    const { element, unmount } = await mount(NoteDialog);
    const button = screen.getByRole("button");
    button.click();
    expect([element.contains(button), screen.getByRole("dialog").textContent]).toEqual([false, "1"]);
    unmount();
    expect(screen.queryByRole("dialog")).toBe(null);
  }
});
