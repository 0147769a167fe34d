// The build puts this library's code here (scripts/bundle-libraries.js).
export { parseCookie, parseSetCookie, stringifySetCookie } from "cookie";
