import { gzipSync } from "node:zlib";

/** An array that gains each uncaught exception and console error of a Playwright page. */
export function watchForErrors(page) {
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return errors;
}

/** Narrows the window to a small phone's, and tells whether the page does without scrolling sideways. */
export async function fitsPhone(page) {
  await page.setViewportSize({ width: 360, height: 740 });
  return page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
}

/** Opens a page, and gives the gzipped size of all the scripts that it asks for by itself. */
export async function scriptBytesOf(page, url) {
  const bodies = [];
  page.on("response", (response) => /\.m?js$/.test(response.url()) && bodies.push(response.body()));
  await page.goto(url, { waitUntil: "networkidle" });
  return (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0);
}
