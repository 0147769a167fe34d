// The build puts this library's code here (scripts/bundle-libraries.js).
export { sanitize } from "hast-util-sanitize";
