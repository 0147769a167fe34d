// These functions are sent to the browser as text, so each uses nothing from outside itself.

/** `querySelectorAll` that also looks inside shadow roots. */
export function findAll(selector) {
  const search = (root) =>
    [...root.querySelectorAll("*")].flatMap((element) => [
      ...(element.matches(selector) ? [element] : []),
      ...(element.shadowRoot ? search(element.shadowRoot) : []),
    ]);
  return search(document);
}

/**
 * Runs `action` in a task of its own, between two marks. The second comes once the result has been painted. `isShown` is
 * for a framework that must first fetch its code.
 */
export async function markAction(action, isShown = () => true) {
  const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await afterFrame();
  await new Promise((resolve) => setTimeout(resolve, 0, performance.mark("start")));
  action();
  let frames = 0;
  do await afterFrame();
  while (!isShown() && frames++ < 300);
  // A framework may put off its work until the first frame.
  await afterFrame();
  performance.mark("end");
}

/** Makes the functions above globals of the page. */
export const installHelpers = (page) =>
  page.evaluate(`void Object.assign(window, { findAll: ${findAll}, markAction: ${markAction} })`);
