import assert from "node:assert/strict";
import { test } from "node:test";
import { buildServer, deferred, prism, readerOf, textOf } from "./support.js";

const files = {
  "thread.prism": prism(
    `<ul #try #for="const reply of replies"><li>{reply}</li></ul><p #catch="error">child: {error.message}</p>`,
    `export class ReplyThread extends Component<{ replies: string[] }> {}`,
  ),
  "post.prism": prism(
    `<h1>{title}</h1><template #try><h2>Notes</h2><p>{note}</p></template><p #catch="error">first: {error.message}</p>
     <ReplyThread $data="thread" /><i #try>{note}</i><i #catch>second</i><footer>{end}</footer>`,
    `import { ReplyThread } from "./thread.prism";
     @Page("/") export class PostPage extends Component<{ title: string; note: string; thread: { replies: string[] }; end: string }> {}`,
  ),
};

test("#try in a stream", async (t) => {
  const { post } = (await buildServer(t, files)).modules;
  const logged = t.mock.method(console, "error", () => {});
  const data = { title: "Tides", note: "Twice a day", thread: { replies: ["a"] }, end: "End" };
  const failing = (message) => Promise.reject(Error(message));

  await t.test("waits for its data, with nothing of it sent", async () => {
    const note = deferred();
    const reader = readerOf(post.streamPostPagePage({ ...data, note: note.promise }));
    assert.doesNotMatch(await reader.until("Tides"), /Notes/);
    note.resolve(data.note);
    assert.equal(await reader.rest(), post.renderPostPagePage(data));
    assert.equal(logged.mock.callCount(), 0);
  });

  await t.test("catches a rejection wherever it is read, in a child too, and the page goes on", async () => {
    const rejected = {
      note: failing("no note"),
      thread: { replies: failing("no replies") },
      end: Promise.resolve("End"),
    };
    const html = await textOf(post.streamPostPagePage({ ...data, ...rejected }));
    assert.match(
      html.replace(/<!--.*?-->/g, ""),
      /first: no note.*child: no replies.*second.*End<\/footer>.*<\/html>/s,
    );
    assert.doesNotMatch(html, /Notes/);
    assert.equal(logged.mock.callCount(), 2);
  });

  await t.test("does not cover a rejection outside it", () =>
    assert.rejects(textOf(post.streamPostPagePage({ ...data, end: failing("no end") })), /no end/),
  );
});
