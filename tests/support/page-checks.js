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
