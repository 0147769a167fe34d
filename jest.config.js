export default {
  testEnvironment: "jsdom",
  testMatch: ["**/*.spec.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/"],
  transform: {},
};
