import { MAX_TEXT, MAX_TITLE, TOPICS } from "../src/rules.js";

const MAX_BODY = 64_000;

const refusal = (status, error) => Response.json({ error }, { status });

/** JSON out, and ordinary form fields in. */
export function createApi(store) {
  const routes = [
    ["GET", /^\/api\/stories$/, () => store.feed()],
    ["GET", /^\/api\/stories\/(\w+)$/, (id) => store.story(id)],
    ["GET", /^\/api\/users\/([\w-]+)$/, (handle) => store.user(handle)],
    ["POST", /^\/api\/stories$/, (_, form) => store.addStory(storyIn(form))],
    ["POST", /^\/api\/stories\/(\w+)\/vote$/, (id, form) => store.vote(id, form.get("voted") === "true")],
    ["POST", /^\/api\/stories\/(\w+)\/comments$/, (id, form) => store.addComment(id, commentIn(form))],
  ];

  return async (request, pathname) => {
    const [, pattern, answer] = routes.find(([method, path]) => method === request.method && path.test(pathname)) ?? [];
    if (!pattern) return refusal(404, "The API has no such route.");
    try {
      const form = request.method === "POST" ? await readForm(request) : undefined;
      return Response.json(answer(pattern.exec(pathname)[1], form));
    } catch (thrown) {
      if (!(thrown instanceof Response)) throw thrown;
      return thrown.status === 404 ? refusal(404, "That does not exist.") : thrown;
    }
  };
}

async function readForm(request) {
  const { headers } = request;
  if ((headers.get("sec-fetch-site") ?? "same-origin") !== "same-origin") throw refusal(403, "Post from this site.");
  if (Number(headers.get("content-length") ?? Infinity) > MAX_BODY) throw refusal(413, "That is too much to post.");
  return new URLSearchParams(await request.text());
}

function storyIn(form) {
  const topic = form.get("topic");
  if (!TOPICS.includes(topic)) throw refusal(400, `Choose a topic: ${TOPICS.join(", ")}.`);
  return { title: field(form, "title", 1, MAX_TITLE), topic, text: field(form, "text", 0, MAX_TEXT) };
}

const commentIn = (form) => ({ text: field(form, "text", 1, MAX_TEXT), parent: form.get("parent") });

function field(form, name, shortest, longest) {
  const value = (form.get(name) ?? "").trim();
  if (value.length < shortest) throw refusal(400, `The ${name} cannot be blank.`);
  if (value.length > longest) throw refusal(400, `The ${name} can have at most ${longest} characters.`);
  return value;
}
