// The build puts this library's code here (scripts/bundle-libraries.js).
export { Parser, Tokenizer, defaultTreeAdapter } from "parse5";
