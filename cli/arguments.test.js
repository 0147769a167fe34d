import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { parseArguments } from "../dist/cli/arguments.js";
import { loadSettings } from "../dist/cli/settings/index.js";
import { SETTINGS } from "../dist/cli/settings/schema.js";
import { prism, succeed } from "../tests/support/cli.js";
import { createProject } from "../tests/support/project.js";

const parse = (line) => parseArguments(line.split(" "));
const withConfig = (t, text, flags = {}) => loadSettings(createProject(t, { "prism.config.json": text }).root, flags);

describe("flags", () => {
  test("take a value after a space or an equals sign, and a switch needs none", () => {
    const { flags } = parse(
      "compile-app --projectPath ./pages --minify --versioning false --run open --port=0 --comments",
    );
    assert.deepEqual(flags, {
      projectPath: "./pages",
      minify: true,
      versioning: false,
      run: "open",
      port: 0,
      comments: true,
    });
  });

  test("a path after a switch stays a path, and proxies add up", () => {
    assert.deepEqual(parse("compile-component --minify a.prism").paths, ["a.prism"]);
    const { proxy } = parse("dev --proxy /a=http://localhost:1 --proxy /b=http://localhost:2").flags;
    assert.deepEqual(proxy, { "/a": "http://localhost:1", "/b": "http://localhost:2" });
  });

  test("a config file may follow the command, and run takes --open", () => {
    const { command, configPath, flags } = parse(
      "compile-application --minify site/prism.config.json --prerender /a,b,/c",
    );
    assert.deepEqual(
      [command, configPath, flags],
      ["compile-app", "site/prism.config.json", { minify: true, prerender: ["/a,b", "/c"] }],
    );
    assert.deepEqual(parse("run prism.config.ts --open").flags, { open: true });
  });

  for (const [line, message] of [
    ["compile-app --minfy", /Unknown flag --minfy .* Did you mean --minify\?/],
    ["compile-app --output-path x", /Did you mean --outputPath\?/],
    ["compile-app --no-versioning", /Did you mean --versioning false\?/],
    ["compile-app --constructor", /Unknown flag --constructor/],
    ["compile-app --watch", /Unknown flag --watch for "prism compile-app"/],
    ["compile-app --outputPath --minify", /--outputPath needs a value/],
    ["compile-app --minify yes", /--minify must be true or false, not "yes"/],
    ["compile-app --context clinet", /Did you mean "client"\?/],
    ["run --siteUrl https://example.com/shop", /an origin with no path/],
    ["run --maxBodySize 0", /above 0/],
    ["compile-app --prerender post/1", /--prerender must be true, false, or paths/],
    ["dev --port 70000", /from 0 to 65535/],
    ["dev --proxy /api=localhost", /--proxy must be path prefixes/],
    ["compile-app views", /Unexpected argument "views"/],
    ["compile-ap", /Did you mean "compile-app"\?/],
    ["build", /Did you mean "compile-app"\?/],
  ]) {
    test(`prism ${line} is refused`, () => assert.throws(() => parse(line), message));
  }
});

describe("prism.config.json", () => {
  const TEXT = '\ufeff{\r\n  // For release\r\n  "$schema": "x", "minify": true, /* here */ "outputPath": "a//b",\r\n}';

  test("may have a byte-order mark, comments and a last comma, in UTF-8 or UTF-16", async (t) => {
    for (const encoding of ["utf8", "utf16le"]) {
      const { minify, outputPath, serverOutputPath } = await withConfig(t, Buffer.from(TEXT, encoding));
      assert.equal(minify, true);
      assert.match(outputPath, /a.b$/);
      assert.match(serverOutputPath, /a.b.server$/);
    }
  });

  test("is refused in a legacy encoding, which would garble a path", async (t) => {
    const bytes = Buffer.from('{\n"projectPath": "pagés" }', "latin1");
    await assert.rejects(withConfig(t, bytes), /prism\.config\.json:2:20 error invalid-encoding[^]*Save it as UTF-8/);
  });

  test("may use the old name of relativeBasePath", async (t) =>
    assert.equal((await withConfig(t, '{ "staticSrc": "/a" }')).relativeBasePath, "/a/"));

  test("gives way to flags", async (t) => assert.equal((await withConfig(t, TEXT, { minify: false })).minify, false));

  for (const [text, message] of [
    ['{\n  "minify": true\n  "run": true\n}', /prism.config.json:3:3 This is not valid JSON. Put a comma/],
    ["{ minify: true }", /:1:3 .* double quotes/],
    ['{ "outputPath": "a\\q" }', /:1:17 .* backslash/],
    ["[]", /must be an object/],
    [
      '{\n  "outputPth": "x",\n  "minify": "true"\n}',
      /:2:3 Unknown setting "outputPth". Did you mean "outputPath"\?[^]*:3:13 "minify" must be/,
    ],
    ['{ "__proto__": {} }', /Unknown setting "__proto__"/],
    ['{ "run": true, "run": false }', /:1:16 "run" is set twice/],
    ['{ "assetPath": "nowhere" }', /assetPath .*nowhere does not exist/],
    ['{ "context": "client", "generateServer": "fetch" }', /no server modules/],
    ['{ "plugins": [] }', /Put them in prism.config.js/],
    ['{ "prerender": true, "backendLanguage": "rust" }', /"rust" does not have/],
    ['{ "prerender": true, "context": "client" }', /"client" context has none/],
    ['{ "outputTypeScript": true }', /Set bundleOutput to false/],
  ]) {
    test(`${JSON.stringify(text)} is refused`, (t) => assert.rejects(withConfig(t, text), message));
  }
});

describe("prism.config.js", () => {
  const withFiles = (t, files, choice) => loadSettings(createProject(t, files).root, {}, choice);

  test("may be TypeScript or a function, and adds to the JSON", async (t) => {
    const { minify, maxBodySize, comments, plugins } = await withFiles(t, {
      "prism.config.json": '{ "comments": true }',
      "prism.config.ts": `export default ({ mode }: { mode: string }) =>
        ({ minify: mode === "production", maxBodySize: "1.5 kB", siteUrl: undefined, plugins: [[{ name: "a" }], null] });`,
    });
    assert.deepEqual([minify, maxBodySize, comments, plugins], [true, 1536, true, [{ name: "a" }]]);
  });

  test("one that is named must exist, and there may be only one script", async (t) => {
    await assert.rejects(withFiles(t, {}, { configPath: "absent.json" }), /There is no config file at absent.json/);
    await assert.rejects(withFiles(t, { "prism.config.js": "", "prism.config.ts": "" }), /Both .* Remove one/);
  });

  for (const [text, message] of [
    ["export const minify = true;", /as its default export/],
    ["export default { minify: ", /prism.config.mjs cannot be loaded/],
    ['throw new Error("No token")', /cannot be loaded: No token/],
    ["export default { minfy: true, port: () => 1, host: 1n }", /Did you mean "minify"[^]*"port" must be[^]*not 1n/],
    ["export default { plugins: [() => ({})] }", /is a function. Call it/],
    ['export default { plugins: [{ name: "prism" }] }', /adds the prism-sfc plugin by itself/],
  ]) {
    test(`${text} is refused`, (t) => assert.rejects(withFiles(t, { "prism.config.mjs": text }), message));
  }
});

describe("the command", { concurrency: true }, () => {
  test("exits with 2 and no stack for a mistake in its use", async (t) => {
    const project = createProject(t, {});
    for (const words of [["nonsense"], ["compile-app"], ["compile-component"]]) {
      const { code, stdout, stderr } = await prism(project, ...words);
      assert.deepEqual([code, stdout], [2, ""]);
      assert.match(stderr, /^.*(prism help|prism init|componentPath).*\n$/);
    }
  });

  test("help names every setting, even beside a broken config", async (t) => {
    const project = createProject(t, { "prism.config.json": "{" });
    const help = await succeed(project);
    for (const name of Object.keys(SETTINGS)) assert.ok(help.includes(`--${name} `), name);
    assert.match(await succeed(project, "size", "--help"), /Usage: prism size[^]*--budget/);
  });

  test("info shows the version and the settings in force", async (t) => {
    const info = await succeed(
      createProject(t, { "prism.config.json": '{ "context": "client" }' }),
      "info",
      "--minify",
    );
    assert.match(info, /^prism-sfc \d+\.\d+[^]*context +client\n[^]*minify +true\n/);
  });

  test("init replaces no file, and refuses a folder that has an app", async (t) => {
    const project = createProject(t, { "package.json": "{}" });
    assert.match(
      await succeed(project, "init", "--projectPath", "src"),
      /Kept +package.json[^]*Created src.index.page.prism/,
    );
    assert.equal(project.read("package.json"), "{}");
    assert.equal(JSON.parse(project.read("prism.config.json")).projectPath, "src");
    assert.match((await prism(project, "init")).stderr, /src already has .prism files/);
  });
});
