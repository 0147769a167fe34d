import preset from "./dist/testing/preset.js";

export default {
  ...preset,
  testMatch: ["**/*.spec.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/"],
};
