/**
 * jsdom lacks `reportError`. This one treats an error as jsdom does one that a listener throws, so it fails the test
 * unless the test listens for `error` on the window.
 */
export function supplyReportError(): void {
  if (typeof window === "undefined") return;
  window.reportError ??= (error: unknown): void => {
    const message = (error as Error | undefined)?.message ?? String(error);
    if (dispatchEvent(new ErrorEvent("error", { error, message, cancelable: true }))) console.error(error);
  };
}
