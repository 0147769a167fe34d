// Renders the same projects with the same data in Rust and in JavaScript.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import { compileRust } from "../../../../dist/core/emit/rust/index.js";
import { supportFiles } from "../../../../dist/core/emit/rust/support/index.js";
import { formatDiagnostic } from "../../../../dist/core/index.js";
import { CHRONO, buildProgram, withoutRust } from "../../../../tests/support/cargo.js";
import { buildInMemory } from "../../../../tests/support/in-memory.js";
import { loadModules } from "../../../../tests/support/load-modules.js";

/** `compileRust` for an object of path to source. */
export function toRust(files, options = {}) {
  const host = {
    readFile: (path) => files[path],
    resolve: (specifier, importer) =>
      ["", ".ts"].map((extension) => posix.join(importer, "..", specifier) + extension).find((path) => path in files),
  };
  return compileRust(
    Object.keys(files).filter((path) => path.endsWith(".prism")),
    { ...options, host, root: "" },
  );
}

const hex = (text) => Buffer.from(text).toString("hex");

function words(value) {
  if (value == null) return "u";
  if (value instanceof Date) return `d${+value}`;
  if (typeof value === "string") return `s${hex(value)}`;
  if (typeof value !== "object")
    return { boolean: "b", number: "n", bigint: "i" }[typeof value] + (Object.is(value, -0) ? "-0" : value);
  if (Symbol.iterator in value) return [`l${[...value].length}`, ...[...value].map(words)].join(" ");
  return [
    `o${Object.keys(value).length}`,
    ...Object.entries(value).map(([key, field]) => `${hex(key)} ${words(field)}`),
  ].join(" ");
}

/** Lets the driver make each public type of a project from test data. */
function conversions(project, files) {
  const convert = (type, body) =>
    `impl FromJs for ${project}::${type} { fn from_js(js: &Js) -> Option<Self> { ${body} } }`;
  return Object.entries(files).flatMap(([path, code]) => {
    const definitions = /^(prism\/|views|plans)/.test(path)
      ? []
      : [...code.matchAll(/^pub (struct|enum) (\w+) \{\n([^]*?)^\}/gm)];
    return definitions.map(([, kind, name, body]) => {
      const type = path === "mod.rs" ? name : `${path.slice(0, -3)}::${name}`;
      if (kind === "struct") {
        const reader = code.slice(code.indexOf(`impl prism::Object for ${name} `));
        const keyOf = (field) => (path === "mod.rs" ? `"${field}"` : reader.match(`(".*") => .*&self\\.${field},`)[1]);
        return convert(
          type,
          `Some(Self { ${[...body.matchAll(/^ *pub (\S+):/gm)].map(([, field]) => `${field}: field(js, ${keyOf(field)})?`)} })`,
        );
      }
      const variants = [...body.matchAll(/^ {4}(\w+)(\(?)/gm)].map(([, variant, holdsValue]) =>
        holdsValue
          ? `FromJs::from_js(js).map(Self::${variant})`
          : `Some(Self::${variant}).filter(|it| it.to_value().as_string() == String::from_js(js).as_deref() && it.to_value().as_number() == f64::from_js(js))`,
      );
      return convert(type, `None${variants.map((variant) => `.or_else(|| ${variant})`).join("")}`);
    });
  });
}

/** How Rust calls main.prism's function of a kind, with a context or without. */
function callOf(project, files, kind, hasContext) {
  const name = `render_main_${{ Content: "component_content" }[kind] ?? kind.toLowerCase()}${hasContext ? "_with" : ""}`;
  const parameters =
    files["main_prism.rs"].match(`pub fn ${name}\\((.*)\\)`)[1].match(/\b(data|layout|context)(?=: )/g) ?? [];
  const context = `${project}::Context { nonce: argument::<Option<String>>(js, "nonce").as_deref(), globals: argument(js, "globals"), assets: None }`;
  return `${project}::main_prism::${name}(${parameters.map((parameter) => `&${parameter === "context" ? context : `argument(js, "${parameter}")`}`)})`;
}

/**
 * Builds all the projects into one program. Each is `{ files, options, renders }`, where main.prism holds the class
 * `Main` and a render is `{ data, context, kind }`. Gives `{ rust, js, render }` for each render of each project, with
 * `undefined` for a side that threw.
 */
export async function renderBoth(name, projects, { dependencies = [], extra = "" } = {}) {
  const sources = {
    ...Object.fromEntries(supportFiles(true)),
    "driver.rs": readFileSync(new URL("driver.rs", import.meta.url), "utf8"),
  };
  const [main, calls, input] = [
    ["#[allow(dead_code)] mod driver;", "#[allow(unused)] pub mod prism;", "use driver::*;", extra],
    [],
    [],
  ];
  projects.forEach(({ files, options, renders }, index) => {
    const [project, output] = [`project${index}`, toRust(files, options)];
    assert.ok(output.files["mod.rs"], output.diagnostics.map(formatDiagnostic).join("\n\n"));
    // One copy of the support module serves them all, which saves most of the time to build.
    for (const [path, code] of Object.entries(output.files))
      sources[`${project}/${path}`] = code.replace("pub mod prism;", "pub use crate::prism;");
    main.push(`mod ${project};`, ...conversions(project, output.files).map((code) => `#[allow(unused)] ${code}`));
    for (const { data, context, kind = "Component" } of renders) {
      const call = callOf(project, output.files, kind, !!context);
      if (!calls.includes(call)) calls.push(call);
      input.push(`${calls.indexOf(call)} ${words({ data, globals: {}, ...context })}\n`);
    }
  });
  main.push(
    `fn main() { serve(|function, js| { let _ = js; match function { ${calls.map((call, index) => `${index} => ${call},\n`).join("")} _ => unreachable!() } }) }`,
  );
  const program = await buildProgram(name, { ...sources, "main.rs": main.join("\n") }, [CHRONO, ...dependencies]);
  const answers = execFileSync(program, { input: input.join(""), encoding: "utf8", maxBuffer: 2 ** 28 }).split("\n");

  return projects.map(({ files, options: { shell, assets, minify: _, ...options } = {}, renders }) => {
    const module = loadModules(buildInMemory(files, options).server)("main.prism");
    return renders.map((render) => {
      const answer = answers.shift();
      const rust = answer.startsWith("!") ? undefined : Buffer.from(answer, "hex").toString();
      try {
        const html = module[`renderMain${render.kind ?? "Component"}`](render.data, {
          shell,
          assets,
          ...render.context,
        });
        return {
          render,
          rust,
          js: Buffer.from(html).toString(),
          error: rust === undefined ? new Error(`Rust panicked: ${answer}`) : undefined,
        };
      } catch (error) {
        return { render, rust, error, panic: answer };
      }
    });
  });
}

/** A component's source. `type` is its data type, and `head` whatever precedes the class. */
export function component(name, type, template, head = "", members = "") {
  return `<template>${template}</template>\n<script>\n${head}\nexport class ${name} extends Component${type && `<${type}>`} {${members}}\n</script>`;
}

/** Builds the projects once, and makes a test of each: its bytes are JavaScript's, and `check` accepts them. */
export function compareProjects(name, projects, settings) {
  let building;
  projects.forEach(({ title, check, renders }, index) => {
    test(title, { skip: withoutRust }, async () => {
      const results = (await (building ??= renderBoth(name, projects, settings)))[index];
      for (const { rust, js, error, panic, render } of results) {
        if (render.throws instanceof RegExp) {
          assert.match(error.message, render.throws);
          assert.ok(panic.includes(error.message), panic);
        } else if (render.throws) assert.deepEqual([rust, error instanceof TypeError], [undefined, true]);
        else assert.ifError(error);
        // By lines, so that a failure shows the place.
        assert.deepEqual(rust?.split(/(?=<[a-z])/), js?.split(/(?=<[a-z])/));
      }
      assert.equal(results.length, renders.length);
      check?.(results.map(({ rust }) => rust));
    });
  });
}
