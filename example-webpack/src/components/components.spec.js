import { fireEvent, hydrate, render, waitFor } from "prism-sfc/testing";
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
function answerWith(status, body) {
  const requests = [];
  globalThis.fetch = async (url, request) => {
    requests.push(`${url}?${request.body}`);
    return { ok: status < 400, status, text: async () => JSON.stringify(body) };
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
  const requests = answerWith(500, {});
  const { getByRole, findByRole } = await hydrate(StoryList, { data: { stories: [story] } });

  fireEvent.click(getByRole("button"));
  expect(getByRole("button", { pressed: true }).textContent.trim()).toBe("4");

  expect((await findByRole("alert")).textContent).toBe("Not saved");
  expect(getByRole("button", { pressed: false }).textContent.trim()).toBe("3");
  expect(requests).toEqual(["/api/stories/7/vote?voted=true"]);
});

test("the form shows why a post was refused, and keeps what was typed", async () => {
  answerWith(400, { error: "The title cannot be blank." });
  const { element, getByLabelText, findByRole } = await render(StoryForm);

  fireEvent.input(getByLabelText(/Text/), { target: { value: "A long draft" } });
  fireEvent.submit(element.querySelector("form"));

  expect((await findByRole("alert")).textContent).toBe("The title cannot be blank.");
  expect(getByLabelText(/Text/).value).toBe("A long draft");
});

test("a reply goes under the comment that it answers", async () => {
  const comment = (id, text, replies = []) => ({ id, author: "guest", postedAt, text, replies });
  const requests = answerWith(200, comment(3, "Third"));
  const data = { storyId: 7, comment: comment(1, "First", [comment(2, "Second")]) };
  const { element, getAllByText, getByLabelText } = await hydrate(CommentThread, { data });

  fireEvent.click(getAllByText("Reply")[1]);
  fireEvent.input(getByLabelText("Your reply"), { target: { value: "Third" } });
  fireEvent.submit(element.querySelector("form"));

  await waitFor(() => expect(element.data.comment.replies[0].replies).toHaveLength(1));
  expect(element.querySelector("article article article .text").textContent).toBe("Third");
  expect(requests).toEqual(["/api/stories/7/comments?text=Third&parent=2"]);
});
