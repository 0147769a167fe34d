import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { browserTest } from "../../../../tests/support/browser.js";
import { buildProgram, withoutRust } from "../../../../tests/support/cargo.js";
import { prism, succeed } from "../../../../tests/support/cli.js";
import { filesOf } from "../../../../tests/support/docs.js";
import { createProject, readFolder } from "../../../../tests/support/project.js";
import { serve } from "../../../../tests/support/server.js";
import { component, toRust } from "./differential.js";

const run = (program) => execFileSync(program, { encoding: "utf8" });

browserTest("the manual's project builds with no crate, and its page hydrates in Chromium", async (page, t) => {
  if (withoutRust) return t.skip(withoutRust);
  const project = createProject(t, filesOf("docs/rust.md"));
  await succeed(project, "compile-app");
  const html = run(await buildProgram("manual", readFolder(project.path("src"))));

  await succeed(project, "compile-app", "--backendLanguage", "js", "--serverOutputPath", "js");
  const { renderStoryPagePage } = await import(pathToFileURL(project.path("js/story.page.prism.js")));
  const story = { title: "Rust & HTML", score: 41, url: "https://example.com/a", tags: ["web"] };
  assert.equal(html, renderStoryPagePage(story));

  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.addInitScript(() => {
    window.removed = 0;
    const count = (records) => records.forEach(({ removedNodes }) => (window.removed += removedNodes.length));
    new MutationObserver(count).observe(document, { childList: true, subtree: true });
  });
  await page.goto(await serve(t, { ...readFolder(project.path("out")), "index.html": html }));
  await page.getByRole("button").click();
  await page.getByText("42 points").waitFor();
  const state = await page.evaluate(() => [
    JSON.parse(JSON.stringify(document.querySelector("story-page").data)),
    window.removed,
  ]);
  assert.deepEqual([state, errors], [[{ ...story, score: 42 }, 0], []]);
});

test("the command writes nothing after a diagnostic, or over a file of the user's", async (t) => {
  const project = createProject(t, {
    ...filesOf("docs/rust.md"),
    "views/bad.prism": "<template>{Math.random()}</template>",
  });
  const failed = await prism(project, "compile-app");
  assert.equal(failed.code, 1);
  assert.match(failed.stderr, /bad\.prism:1:12 error rust-untranslatable[^]*@useRustStatement/);
  assert.ok(!existsSync(project.path("src/templates")));

  project.write({ "views/bad.prism": "<template>1</template>", "src/templates/mod.rs": "// Mine" });
  const refused = await prism(project, "compile-app");
  assert.match(refused.stderr, /would overwrite .*mod\.rs/);
  assert.deepEqual(readFolder(project.path("src/templates")), { "mod.rs": "// Mine" });
});

test("a derive reaches the types inside, with the attributes that serde needs", { skip: withoutRust }, async () => {
  const types = `enum Level { Low = 1, High = 5 }
    @useRustStatement(\`#[derive(Clone, serde::Deserialize)]\`)
    interface Post { type: "ask-hn" | "job"; "data-x": string | number; level: Level; @useRustStatement(\`#[serde(default)]\`) kids: { id: number }[] }`;
  const { files } = toRust({
    "main.prism": component("Main", "Post", '{type} {this.data["data-x"]} {level} {kids.length}', `${types} @Passive`),
  });
  const main = `mod templates;
    use serde::{de::value::{Error, MapDeserializer}, de::IntoDeserializer, de::Visitor, Deserialize, Deserializer};
    enum Json { Text(&'static str), Number(f64) }
    impl<'de> IntoDeserializer<'de> for Json { type Deserializer = Json; fn into_deserializer(self) -> Json { self } }
    impl<'de> Deserializer<'de> for Json {
        type Error = Error;
        fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self { Json::Text(text) => visitor.visit_str(text), Json::Number(number) => visitor.visit_f64(number) }
        }
        fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
            if let Json::Text(text) = self { visitor.visit_enum(text.into_deserializer()) } else { self.deserialize_any(visitor) }
        }
        serde::forward_to_deserialize_any! { bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map struct identifier ignored_any }
    }
    fn main() {
        let fields = [("type", Json::Text("ask-hn")), ("data-x", Json::Number(2.5)), ("level", Json::Number(5.0))];
        let post = templates::main_prism::Post::deserialize(MapDeserializer::<_, Error>::new(fields.into_iter())).unwrap();
        print!("{}", templates::main_prism::render_main_component_content(&post));
    }`;
  const sources = Object.fromEntries(Object.entries(files).map(([path, code]) => [`templates/${path}`, code]));
  const program = await buildProgram("derives", { ...sources, "main.rs": main }, [
    'serde = { version = "1", features = ["derive"] }',
  ]);
  assert.equal(run(program).replaceAll("<!---->", ""), "ask-hn 2.5 5 0");
});
