import assert from "node:assert/strict";
import { test } from "node:test";
import { encode } from "@jridgewell/sourcemap-codec";
import fc from "fast-check";
import { formatFiles, formatHtml, formatReport, sizeReport, SizeReportPlugin } from "prism-sfc/size-report";
import { analyze } from "../dist/size-report/analyze.js";
import { describeFailures } from "../dist/size-report/budgets.js";
import { layOut } from "../dist/size-report/format/treemap.js";
import { browserTest } from "../tests/support/browser.js";
import { fitsPhone } from "../tests/support/page-checks.js";

const runtime = (module) => `/app/node_modules/prism-sfc/dist/runtime/${module}.js`;

/** A file made of so many bytes from each source. */
function fileOf(name, bytesBySource) {
  let column = 0;
  const segments = Object.values(bytesBySource).map((bytes, index) => [(column += bytes) - bytes, index, 0, 0]);
  const map = { mappings: encode([segments]), sources: Object.keys(bytesBySource) };
  return { name, content: "x".repeat(column), map, modules: [] };
}

function reportOf(budgets, reason = "only a method reads it") {
  const files = [
    fileOf("main.js", {
      "/app/src/a.prism": 3000,
      [runtime("blocks/branch")]: 1000,
      [runtime("reactive/snapshot")]: 300,
      "/app/node_modules/kit/node_modules/@scope/dates/a.js": 150,
      "/app/node_modules/@scope/dates/b.js": 50,
    }),
    fileOf("chunks/late.js", { "/app/src/b.prism": 500 }),
    fileOf("main.css", { "/app/src/a.prism": 400 }),
    { name: "logo.png", content: new Uint8Array(100), modules: [] },
  ];
  const helpers = [{ name: "branch", feature: "#if" }];
  const components = [{ file: "/app/src/a.prism", tag: "a-a", carried: [{ path: "id", reason }], helpers }];
  components.push({ file: "/app/src/b.prism", tag: "b-b", carried: [], helpers: [] });
  return analyze({ folder: "/app/dist", files, components }, "/app", budgets);
}

function failures(budget) {
  const { budgets, files } = reportOf([budget]);
  return describeFailures(budgets, files);
}

test("the terminal report has every table, and the short one only files and budgets", () => {
  const report = reportOf([{ files: "*.css", raw: 500 }]);
  const lines = formatReport(report)
    .split("\n")
    .map((line) => line.trim().replace(/ {2,}/g, " | "));
  const expected = [
    "src/a.prism | a-a | 3,000 B | 400 B",
    "blocks/branch | 1,000 B | #if (a-a)",
    "reactive/snapshot | 300 B | import of prism-sfc/runtime",
    "@scope/dates (package) | 200 B",
    "a-a | id | only a method reads it",
    "*.css | raw | 400 B | 500 B | 100 B to spare",
  ];
  for (const line of expected) assert.ok(lines.includes(line), `${line} is not in\n${lines.join("\n")}`);
  assert.match(formatFiles(report), /Total +5,500 B[^]*to spare/);
  assert.doesNotMatch(formatFiles(report), /a-a/);
});

test("only the colours that were asked for reach the terminal", () => {
  const report = reportOf([], "\x1b[2J");
  assert.equal(formatReport(report).includes("\x1b"), false);
  assert.equal(formatReport(report, { color: true }).includes("\x1b[1m"), true);
});

test("a budget holds a sum, or each file, up to and including its limit", () => {
  assert.equal(failures({ raw: 5400 }), undefined);
  assert.match(failures({ raw: 5399 }), /JavaScript and CSS is 5,400 B raw, 1 B above/);
  assert.match(failures({ files: "*.js", raw: "4.5 kB" }), /\*\.js is 5,000 B raw/);
  assert.equal(failures({ files: "*.js", each: true, raw: "4.5 kB" }), undefined);
  assert.match(
    failures({ files: /\.js$/g, each: true, raw: "0.25KiB" }),
    /main\.js is .*\n.*late\.js is .* limit of 256 B/,
  );
  assert.match(failures({ files: "logo.png", raw: 100, gzip: 1, brotli: 1 }), /^.* B gzip.*\n.* B brotli.*$/);
});

test("a budget that matches no file fails", () => {
  for (const each of [true, false]) {
    assert.match(
      failures({ files: "main.(js)", each, gzip: "1 MB" }),
      /main\.\(js\) matches no file.*main\.js, chunks/,
    );
  }
});

test("every mistake in the options is named, with no stack", () => {
  const options = {
    budget: [],
    html: true,
    budgets: [{ gzip: "4 kg" }, { files: "*.js" }, { gzipp: 1 }, null, { raw: -1 }],
  };
  const expected = [
    /options has no setting "budget"\. Did you mean "budgets"\?/,
    /options\.html must be a path/,
    /budgets\[0\]\.gzip must be a number of bytes/,
    /budgets\[1\] sets no limit/,
    /budgets\[2\] has no setting "gzipp"\. Did you mean "gzip"\?/,
    /budgets\[3\] must be an object/,
    /budgets\[4\]\.raw must be/,
  ];
  for (const create of [sizeReport, (given) => new SizeReportPlugin(given)]) {
    for (const message of expected) assert.throws(() => create(options), { message, stack: "" });
    assert.throws(() => create(null), /options must be an object/);
  }
});

test("treemap tiles fill their box in proportion, and none overlap", () => {
  const items = fc.array(fc.integer({ min: 1, max: 100_000 }), { minLength: 1, maxLength: 30 });
  const overlap = (a, b, start, size) =>
    Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]);
  const shared = (a, b) => Math.max(overlap(a, b, "x", "width"), 0) * Math.max(overlap(a, b, "y", "height"), 0);
  const box = { x: 1, y: 2, width: 3, height: 2 };
  const check = (sizes) => {
    const total = sizes.reduce((a, b) => a + b);
    const tiles = layOut(
      sizes.sort((a, b) => b - a).map((bytes) => ({ bytes })),
      box,
    );
    assert.equal(tiles.length, sizes.length);
    for (const [{ bytes }, tile] of tiles) {
      assert.ok(Math.abs(shared(tile, box) - (6 * bytes) / total) < 1e-9);
      for (const [, other] of tiles) assert.ok(other === tile || shared(tile, other) < 1e-9);
    }
  };
  fc.assert(fc.property(items, check), { seed: 1, numRuns: 100 });
});

browserTest("the page draws areas in proportion, keeps text as text, and asks for nothing", async (page) => {
  const reason = '"><img src="a.png"> & </table>';
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.setContent(formatHtml([reportOf([], reason)]));

  const areaOf = async (title) => {
    const { width, height } = await page.getByTitle(title).boundingBox();
    return width * height;
  };
  const ratio = (await areaOf("src/a.prism: 3,000 B")) / (await areaOf(/blocks\/branch: 1,000 B\s+Needed by #if/));
  assert.ok(Math.abs(ratio - 3) < 0.02, `${ratio}`);
  assert.equal(await page.getByRole("cell", { name: reason, exact: true }).count(), 1);
  assert.ok(await fitsPhone(page));
  assert.deepEqual(requests, []);
});
