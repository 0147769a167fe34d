import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { compile, formatDiagnostic } from "../dist/core/index.js";
import { filesOf, readPage, samplesOf, withoutSamples } from "./support/docs.js";
import { createHost } from "./support/in-memory.js";
import { PACKAGE_ROOT } from "./support/project.js";

const pagesIn = (folder) =>
  readdirSync(join(PACKAGE_ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? posix.join(folder, name) : []));
const pages = [".", "docs", "docs/diagnostics"].flatMap(pagesIn);

/** The names that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = withoutSamples(readPage(page)).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function isSound(link, page) {
  const [path, anchor] = decodeURI(link).split("#");
  const target = path ? posix.join(page, "..", path) : page;
  return (
    existsSync(join(PACKAGE_ROOT, target)) && (!anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor))
  );
}

/** A folder of samples that has a package.json is a package of that name. */
function hostFor(files) {
  const host = createHost(files);
  const entryOf = (name) => {
    const manifest = files[`${name}/package.json`];
    return manifest && posix.join(name, JSON.parse(manifest).exports["."]);
  };
  return { ...host, resolve: (specifier, importer) => entryOf(specifier) ?? host.resolve(specifier, importer) };
}

for (const page of pages) {
  for (const { title = "sample.prism", code, line } of samplesOf(page).filter(({ language }) => language === "prism")) {
    test(`${page}:${line} compiles for both targets`, () => {
      const host = hostFor({ ...filesOf(page), [title]: code });
      for (const target of ["client", "server"]) {
        const result = compile(code, { filename: title, target, host });
        assert.equal(result.diagnostics.map(formatDiagnostic).join("\n\n"), "");
        assert.ok(result.code);
      }
    });
  }
}

test("every relative link leads to a file, and to a heading in it", () => {
  const links = pages.flatMap((page) => {
    const prose = withoutSamples(readPage(page)).replace(/`[^`\n]*`/g, "");
    return [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)|\b(?:src|srcset|href)="(?![a-z]+:)([^"]+)"/g)].map((match) => [
      match[1] ?? match[2],
      page,
    ]);
  });
  assert.ok(links.length > 0);
  assert.deepEqual(
    links.filter(([link, page]) => !isSound(link, page)).map(([link, page]) => `${page}: ${link}`),
    [],
  );
});
