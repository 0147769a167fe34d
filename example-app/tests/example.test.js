import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { browserTest } from "../../tests/support/browser.js";
import { scriptBytesOf, watchForErrors } from "../../tests/support/page-checks.js";
import { journey } from "./journey.js";
import { project, startDevelopment, startProduction } from "./site.js";

const SAMPLE = "/article/planning-four-beds";
const PASSWORD = "a long sample password";
const ARTICLE = { title: "Mine", summary: "Mine.", body: "Twenty characters or more.", tags: "" };

for (const [name, start] of [
  ["under prism dev", startDevelopment],
  ["as a production build", startProduction],
]) {
  describe(name, () => {
    const cleanups = [];
    let site;
    before(async () => (site = await start({ after: (cleanup) => cleanups.unshift(cleanup) })));
    after(async () => {
      for (const cleanup of cleanups) await cleanup();
    });

    const send = (path, cookie = "", init = {}) =>
      fetch(new URL(path, site.url), { redirect: "manual", ...init, headers: { cookie, accept: "text/html" } });
    const post = (path, fields, cookie) => send(path, cookie, { method: "POST", body: new URLSearchParams(fields) });
    const cookieOf = (response) => response.headers.get("set-cookie").split(";")[0];
    const signUp = async (handle) =>
      cookieOf(await post("/sign-up?/signUp", { handle, email: `${handle}@example.com`, password: PASSWORD }));
    const column = async (sql) => (await site.db.execute(sql)).rows.map((row) => row[0]);
    const everything = () =>
      Promise.all(
        ["users", "articles", "comments", "favourites", "follows"].map(
          async (table) => (await site.db.execute(`select * from ${table}`)).rows,
        ),
      );

    for (const hasScript of [true, false]) {
      browserTest(
        `every form works ${hasScript ? "with" : "without"} JavaScript, and no secret is sent`,
        async (blank, t) => {
          const { origin, sent } = await site.record(t);
          const context = await blank.context().browser().newContext({ javaScriptEnabled: hasScript });
          t.after(() => context.close());
          const page = await context.newPage();
          page.setDefaultTimeout(120_000);
          const errors = watchForErrors(page);
          const documents = [];
          page.on("request", (request) => request.isNavigationRequest() && documents.push(request.url()));
          await page.goto(origin);
          const handle = hasScript ? "sample-scripted" : "sample-plain";
          const email = `${handle}@example.org`;
          const { passwords } = await journey(page, { origin, handle, email, hasScript });

          assert.deepEqual(
            errors.filter((message) => !message.includes("status of 422")),
            [],
          );
          if (hasScript) assert.deepEqual(documents, [`${origin}/`]);

          const cookies = /^set-cookie: session=([\w-]+);.*HttpOnly.*$/gim;
          const tokens = [...sent().matchAll(cookies)].map(([, token]) => token);
          const rest = sent().replace(cookies, "");
          assert.equal(tokens.length, 3);
          assert.ok(rest.includes(email), "the recording is readable: it has the visitor's own address");
          const hashes = await column("select password_hash from users union select token_hash from sessions");
          const addresses = (await column("select email from users")).filter((address) => address !== email);
          for (const secret of [...tokens, ...passwords, ...addresses, ...hashes.flatMap((hash) => hash.split(":"))])
            assert.ok(!rest.includes(secret), `${secret} was sent`);
          assert.doesNotMatch(rest, /[\da-f]{32}:[\da-f]{64}/, "a hash that has since been replaced was sent");
        },
      );
    }

    test("someone who is signed out is sent to sign in, and changes nothing", async () => {
      const before = await everything();
      const actions = ["/?/favourite", "/?/follow", "/editor?/save", "/settings?/saveProfile"];
      actions.push("/settings?/changePassword", `${SAMPLE}?/comment`, `${SAMPLE}?/deleteComment`);
      actions.push(`${SAMPLE}?/deleteArticle`, "/editor/planning-four-beds?/save");
      const fields = { ...ARTICLE, slug: "darning-a-heel", handle: "sample-baker", on: "true", text: "Hello", id: "1" };
      for (const cookie of ["", "session=made-up"]) {
        const pages = ["/editor", "/settings", "/?feed=following"].map((path) => send(path, cookie));
        for (const response of await Promise.all([...pages, ...actions.map((path) => post(path, fields, cookie))]))
          assert.match(`${response.status} ${response.headers.get("location")}`, /^303 \/sign-in\?next=/, response.url);
      }
      assert.deepEqual(await everything(), before);
    });

    test("only its author changes an article or a comment", async () => {
      const cookie = await signUp("sample-other");
      const before = await everything();
      for (const response of [
        await send("/editor/planning-four-beds", cookie),
        await post("/editor/planning-four-beds?/save", ARTICLE, cookie),
        await post(`${SAMPLE}?/deleteArticle`, {}, cookie),
        await post(`${SAMPLE}?/deleteComment`, { id: "1" }, cookie),
      ]) {
        assert.equal(response.status, 403, response.url);
        assert.match(await response.text(), /<h1>Only its author/);
      }
      const taken = await post("/settings?/saveProfile", { handle: "sample-baker", email: "x@example.com" }, cookie);
      assert.equal(taken.status, 422);
      assert.deepEqual(await everything(), before);
    });

    test("a session ends when it expires, at signing out, and when the password changes elsewhere", async () => {
      const signIn = async () =>
        cookieOf(await post("/sign-in?/signIn", { email: "Sample-Roamer@example.com", password: PASSWORD }));
      const isLive = async (cookie) => (await send("/settings", cookie)).ok;
      const [first, second, third] = [await signUp("sample-roamer"), await signIn(), await signIn()];
      await post("/?/signOut", {}, first);
      assert.deepEqual([await isLive(first), await isLive(second)], [false, true]);
      const change = { currentPassword: PASSWORD, password: `new ${PASSWORD}` };
      const renewed = cookieOf(await post("/settings?/changePassword", change, third));
      assert.deepEqual([await isLive(second), await isLive(renewed)], [false, true]);
      await site.db.execute("update sessions set expires_at = unixepoch() - 1");
      assert.equal(await isLive(renewed), false);
    });

    test("signing in leads back only to this site", async () => {
      await signUp("sample-returner");
      for (const next of ["//other.test/", "/\\other.test", "/.//other.test", "javascript:1", "http://["]) {
        const path = `/sign-in?${new URLSearchParams({ next })}&/signIn`;
        const { headers } = await post(path, { email: "sample-returner@example.com", password: PASSWORD });
        assert.equal(new URL(headers.get("location"), site.url).origin, new URL(site.url).origin, next);
      }
    });

    test("what does not exist gets the error page, inside the layout and the hook", async () => {
      for (const path of ["/nowhere", "/article/none", "/profile/nobody"]) {
        const response = await send(path);
        assert.equal(response.status, 404, path);
        assert.match(response.headers.get("content-security-policy"), /script-src 'self'/);
        assert.match(await response.text(), /Margins<\/a>.*Back to the front page/s);
      }
    });

    test("the API lists articles, with their public fields only", async () => {
      const { articles, ...paging } = await (await send("/api/articles?tag=planning&page=9")).json();
      assert.deepEqual(paging, { page: 1, pageCount: 1 });
      const { createdAt, ...first } = articles[0];
      assert.ok(Date.parse(createdAt) < Date.now());
      assert.deepEqual(first, {
        slug: "planning-four-beds",
        title: "Planning four beds",
        summary: "A rotation that fits on the back of a seed packet.",
        tags: ["garden", "planning"],
        author: "sample-gardener",
        favourites: 2,
      });
    });

    test("neither the database nor server code is served", async () => {
      const database = [`/${site.file}`, `/${site.file}-wal`, `/${site.file}?raw`];
      for (const path of [...database, "/server/prism-server.js", "/views/server/samples.server.ts"])
        assert.ok([403, 404].includes((await fetch(new URL(path, site.url))).status), path);
    });

    if (start === startProduction) {
      browserTest(
        "the front page loads only the start of the router, and its layout still follows a link",
        async (page) => {
          const bytes = await scriptBytesOf(page, site.url);
          assert.ok(bytes > 0 && bytes <= 3200, `${bytes} bytes of script`);
          await page.getByRole("link", { name: "Sign in" }).dispatchEvent("click");
          await page.locator("nav [aria-current=page]", { hasText: "Sign in" }).waitFor();
        },
      );

      test("no public file has server code or data, and the server has logged nothing", () => {
        const out = join(project.root, "out");
        const files = readdirSync(out).filter((file) => /\.(js|css|html|map)$/.test(file));
        assert.ok(files.some((file) => file.startsWith("settings.page")));
        for (const file of files)
          assert.doesNotMatch(readFileSync(join(out, file), "utf8"), /password_?hash|scrypt|drizzle|@example\./i, file);
        assert.equal(site.output(), `Listening on ${site.url}\n`);
      });
    }
  });
}
