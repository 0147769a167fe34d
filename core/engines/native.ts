// All that the compiler uses of native code. It imports this as `prism-sfc/internal/engines`, so that the `browser`
// condition can give browser.ts instead. A `#name` would do the same, but jest has those only from 29.4.
// The oxc files are named outright, as jest with jsdom would follow those packages' own `browser` condition.
export { browserslistToTargets, Features, transform as transformCss } from "lightningcss";
export { parseSync, visitorKeys } from "oxc-parser/src-js/index.js";
export { transformSync } from "oxc-transform/index.js";
