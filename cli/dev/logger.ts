import { createLogger, type Logger } from "vite";
import { SUPERSEDED } from "../pipeline/config.js";

/** Vite's logger, less what would mislead or repeat. */
export function quietLogger(): Logger {
  const logger = createLogger("info", { allowClearScreen: false });
  const { info, warn, error } = logger;
  let lastError: string | undefined;

  logger.info = (message, options) => {
    // Vite calls each change to a server module a "page reload", though the page does not reload.
    if (options?.environment?.includes("ssr")) return;
    lastError = undefined;
    info(message, options);
  };
  logger.warn = (message, options) => {
    if (!SUPERSEDED.test(message)) warn(message, options);
  };
  // One mistake fails a component's script, its styles and its server module.
  logger.error = (message, options) => {
    const cause = options?.error?.message ?? message;
    if (cause !== lastError) error(message, options);
    lastError = cause;
  };
  return logger;
}
