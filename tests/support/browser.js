import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const MISSING = "Chromium was not found: install it, or set CHROME_BIN to its path";
const CLOSING_MS = 10_000;

export function findChromium() {
  const { CHROME_BIN, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return (CHROME_BIN ? [CHROME_BIN] : onPath).find((path) => existsSync(path));
}

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(MISSING);
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: FLAGS });
}

let launching;
after(() =>
  launching?.then(
    (browser) => browser.close(),
    () => {},
  ),
);

/**
 * A test that gets `(page, t)`: a fresh Playwright page in a browser that the file's tests share.
 * Without Chromium it is skipped, or fails under CI=true.
 */
export function browserTest(name, body) {
  const skip = !findChromium() && process.env.CI !== "true" && MISSING;
  return test(name, { skip }, async (t) => {
    const context = await (await (launching ??= launchChromium())).newContext();
    try {
      await body(await context.newPage(), t);
    } finally {
      // Closing may never end while a page is reloading. The context then goes with the browser.
      await Promise.race([context.close(), setTimeout(CLOSING_MS, undefined, { ref: false })]);
    }
  });
}
