import type { DocumentOptions } from "./document.js";

/** What a page uses where its context has none. A build can put a module of its own in this one's place. */
const defaults: DocumentOptions = {};

export default defaults;
