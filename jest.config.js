export default {
  testEnvironment: "jsdom",
  testMatch: ["**/*.spec.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/"],
  transform: { "\\.(prism|ts)$": "<rootDir>/dist/testing/transformer.js" },
  resolver: "<rootDir>/dist/testing/resolver.js",
  extensionsToTreatAsEsm: [".prism", ".ts"],
};
