// What generated server code imports to stream a page. None of it is public.

export { streamPage, type Deferred } from "./page.js";
export { withLazyDefaults } from "./stand-ins.js";
export type { Steps } from "./steps.js";
