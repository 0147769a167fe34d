import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { SECRET, WAYS } from "./app.js";

/** The secrets in a text, and in the source maps that it holds. */
function secretsIn(text) {
  const maps = [...text.matchAll(/base64,([\w+/=]+)/g)].map(([, encoded]) => Buffer.from(encoded, "base64").toString());
  return [text, ...maps].flatMap((each) => each.match(SECRET) ?? []);
}

for (const [way, start] of Object.entries(WAYS)) {
  browserTest(`an application works the same under ${way}, and keeps its secrets`, async (page, t) => {
    const { url, publicFiles } = await start(t);
    const received = [];
    const errors = [];
    let documents = 0;
    page.on("response", (response) =>
      received.push(
        response.text().then(
          (text) => [response.url(), text],
          () => [],
        ),
      ),
    );
    page.on("request", (request) => (documents += request.isNavigationRequest()));
    page.on("pageerror", (error) => errors.push(error.message));
    const shows = (selector, text) => page.locator(selector).getByText(text, { exact: true }).waitFor();
    const submit = async (text) => {
      await page.fill("input", text);
      await page.click("button");
    };

    await page.goto(url, { waitUntil: "networkidle" });
    await shows("h1", "Corner shop 19");
    assert.equal(await page.locator("h1").evaluate((heading) => getComputedStyle(heading).order), "4");
    assert.equal(await page.locator("img").evaluate((image) => image.naturalWidth), 7);
    await page.getByText("true").click();
    await shows("#side", "false");

    await page.click("nav i");
    await shows("nav", "1");

    await submit("As a guest");
    await page.waitForURL(`${url}login`);
    await submit("Åsa");
    await shows("nav", "Åsa");
    await submit("no");
    await shows("form", "Too short");
    await submit("Low tide");
    await shows("ul", "Low tide");
    await page.getByText("Gone").click();
    await shows("h1", "410: Long gone");
    assert.deepEqual({ documents, errors }, { documents: 1, errors: [] });

    const me = await page.request.get(`${url}api/me/name`);
    assert.deepEqual([await me.json(), me.headers()["x-hook"]], [{ name: "Åsa" }, "15"]);
    const preflight = { origin: "http://localhost:1", "access-control-request-method": "GET" };
    const options = await fetch(`${url}api/me/name`, { method: "OPTIONS", headers: preflight });
    assert.deepEqual(
      [options.headers.get("allow"), options.headers.get("access-control-allow-origin")],
      ["GET, OPTIONS", null],
    );

    for (const path of [
      "views/notes.server.ts",
      "views/notes.prism",
      "views/api/me.route.ts",
      ".env",
      "server/notes.prism.js",
    ]) {
      for (const accept of ["text/html", "*/*"])
        received.push([path, await (await fetch(url + path, { headers: { accept } })).text()]);
    }
    const texts = [...(await Promise.all(received)), ...Object.entries(publicFiles ?? {})];
    assert.deepEqual(
      texts.flatMap(([name, text = ""]) => secretsIn(text).map((secret) => `${secret} in ${name}`)),
      [],
    );
    // The search means something only where the maps are there, with the component's source in them.
    const maps = Object.entries(publicFiles ?? {}).filter(([name]) => name.endsWith(".js.map"));
    if (publicFiles) assert.ok(maps.some(([, text]) => text.includes("#for=")));
  });
}
