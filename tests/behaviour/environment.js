import { TestEnvironment } from "jest-environment-jsdom";
import { buildInMemory } from "../support/in-memory.js";

/** jsdom, with the compiler as a global: its native parser does not load inside jest's sandbox. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.buildInMemory = buildInMemory;
  }
}
