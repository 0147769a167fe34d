import { versionOf } from "../package.js";
import { print } from "../terminal.js";

export const run = (): void => print(versionOf("prism-sfc"));
