// Firefox restores forms in ways of its own, and Playwright drives only its own build of it. Puppeteer drives the
// installed one over WebDriver BiDi, and Chromium with the same API.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { findChromium } from "./browser.js";

export function findFirefox() {
  const { FIREFOX_BIN, PATH = "" } = process.env;
  const onPath = ["firefox-esr", "firefox"].flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return (FIREFOX_BIN ? [FIREFOX_BIN] : onPath).find((path) => existsSync(path));
}

// Neither may look up a name, as the tests' pages are on 127.0.0.1. Without a cache of whole pages, Back restores forms.
const BROWSERS = {
  Chromium: {
    find: findChromium,
    variable: "CHROME_BIN",
    settings: {
      browser: "chrome",
      args: [
        "--no-sandbox",
        "--disable-gpu",
        "--disable-features=BackForwardCache",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    },
  },
  Firefox: {
    find: findFirefox,
    variable: "FIREFOX_BIN",
    settings: {
      browser: "firefox",
      extraPrefsFirefox: { "network.dns.disabled": true, "browser.sessionhistory.max_total_viewers": 0 },
    },
  },
};

const launched = new Map();
after(() => Promise.allSettled([...launched.values()].map(async (browser) => (await browser).close())));

const missing = (name) => `${name} was not found: install it, or set ${BROWSERS[name].variable} to its path`;

/** @param name "Chromium" or "Firefox" */
export async function launch(name) {
  const { find, settings } = BROWSERS[name];
  const executablePath = find();
  if (!executablePath) throw new Error(missing(name));
  const { default: puppeteer } = await import("puppeteer-core");
  return puppeteer.launch({ ...settings, executablePath, headless: true, timeout: 120_000 });
}

/**
 * A test for each browser, which gets `(page, t, browserName)`: a fresh Puppeteer page. An error that the page reports
 * fails it. Without the browser it is skipped, or fails under CI=true.
 */
export function twoBrowserTest(title, body) {
  for (const [name, { find }] of Object.entries(BROWSERS)) {
    test(`${name}: ${title}`, { skip: !find() && process.env.CI !== "true" && missing(name) }, async (t) => {
      if (!launched.has(name)) launched.set(name, launch(name));
      const page = await (await launched.get(name)).newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      try {
        await body(page, t, name);
      } finally {
        await page.close();
      }
      if (errors.length) throw errors[0];
    });
  }
}
