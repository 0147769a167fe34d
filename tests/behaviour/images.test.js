import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { buildSite } from "../support/site.js";

const files = {
  "main.prism": component("PhotoWall", {
    template: `<div #for="const photo of photos"><img $src="photo.url" @load="note" @error="note"></div>`,
    type: "{ photos: { url: string }[] }",
    body: "note({ type, target }: Event) { (window as any).log.push(`${type} ${(target as Element).getAttribute('src')}`); }",
  }),
};

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>';

browserTest("each image's handler gets one event, whether it came before the script or after", async (page, t) => {
  const site = await buildSite(t, files);
  const photos = ["/early.svg", "/early-missing.svg", "/late.svg", "/late-missing.svg"].map((url) => ({ url }));
  const until = (condition) => page.waitForFunction(condition, null, { polling: 20 });
  await page.route("**/*.svg", async (route) => {
    const url = route.request().url();
    if (url.includes("late")) await until("log.length >= 2");
    await route.fulfill(url.includes("missing") ? { status: 404 } : { contentType: "image/svg+xml", body: SVG });
  });
  await page.route("**/main.js", async (route) => {
    await until("[...document.images].filter((image) => image.complete).length == 2");
    await route.continue();
  });
  const messages = await site.open(
    page,
    `<script>log = []</script>${site.server.renderPhotoWallComponent({ photos })}`,
  );
  await page.evaluate(async () => {
    document.body.append(document.querySelector("photo-wall"));
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    await new Promise((done) => setTimeout(done, 50));
  });
  assert.deepEqual(
    [(await page.evaluate("log")).sort(), messages],
    [["error /early-missing.svg", "error /late-missing.svg", "load /early.svg", "load /late.svg"], []],
  );
});
