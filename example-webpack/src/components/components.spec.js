import { fireEvent, hydrate, render } from "prism-sfc/testing";
import CommentThread from "./comment-thread.prism";
import StoryForm from "./story-form.prism";
import StoryList from "./story-list.prism";

const postedAt = new Date("2026-03-12T09:15:00Z");
const story = {
  id: 7,
  title: "Tides",
  topic: "Science",
  author: "tidepool",
  postedAt,
  points: 3,
  voted: false,
  commentCount: 1,
};

/** Stands in for the server, and gives the list that its requests go into. */
function answerWith(response) {
  const requests = [];
  globalThis.fetch = async (url, request) => {
    requests.push(`${url} ${new URLSearchParams(request.body)}`);
    return response;
  };
  return requests;
}

test("a server-rendered list reads its stories back from the markup", async () => {
  const { element, html } = await hydrate(StoryList, { data: { stories: [{ ...story, editorNote: "private" }] } });
  expect({ ...element.data.stories[0] }).toMatchObject({ id: 7, title: "Tides", points: 3, voted: false });
  expect(element.data.stories[0].postedAt.getTime()).toBe(postedAt.getTime());
  expect(html.match(/Tides/g)).toHaveLength(1);
  expect(html).not.toContain("private");
});

test("a vote shows at once, and is taken back if the server fails", async () => {
  const requests = answerWith({ type: "basic", status: 500 });
  const { getByRole, findByText } = await hydrate(StoryList, { data: { stories: [story] } });

  fireEvent.click(getByRole("button"));
  expect(getByRole("button", { pressed: true }).textContent.trim()).toBe("4");

  expect(await findByText("Not saved")).toBe(getByRole("alert"));
  expect(getByRole("button", { pressed: false }).textContent.trim()).toBe("3");
  expect(requests).toEqual(["?/vote upvote=7"]);
});

test("the form shows why a post was refused, and keeps what was typed", async () => {
  const refused = { title: "", topic: "Ask", text: "A long draft", problem: "The title cannot be blank." };
  const { getByLabelText, getByRole } = await render(StoryForm, { data: { refused } });

  expect(getByRole("alert").textContent).toBe("The title cannot be blank.");
  expect([getByLabelText(/Topic/).value, getByLabelText(/Text/).value]).toEqual(["Ask", "A long draft"]);
});

test("a refused reply is shown again under the comment that it answers, and no other", async () => {
  const comment = (id, text, replies = []) => ({ id, author: "guest", postedAt, text, replies });
  const refused = { parent: "2", text: "Third", problem: "Too long." };
  const data = { comment: comment(1, "First", [comment(2, "Second")]), refused };
  const { element, getAllByLabelText, getByRole } = await hydrate(CommentThread, { data });

  expect(getAllByLabelText("Your reply").map(({ value }) => value)).toEqual(["", "Third"]);
  expect(getByRole("alert").closest("article").id).toBe("comment-2");
  expect([...element.querySelectorAll("details")].map(({ open }) => open)).toEqual([false, true]);
});
