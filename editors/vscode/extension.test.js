import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { createProject, PACKAGE_ROOT, temporaryFolder } from "../../tests/support/project.js";
import { findServer } from "./find-server.js";

const require = createRequire(import.meta.url);
const FOLDER = join(PACKAGE_ROOT, "editors/vscode");
const { contributes, main } = require("./package.json");

test("vsce packages every file that the manifest names", (t) => {
  const out = join(temporaryFolder(t), "prism.vsix");
  execFileSync(process.execPath, [require.resolve("@vscode/vsce/vsce"), "package", "--out", out], { cwd: FOLDER });
  // A zip file has its names as plain text.
  const archive = readFileSync(out, "latin1");
  for (const file of [main, contributes.grammars[0].path, contributes.languages[0].configuration, "./dist/LICENSE.txt"])
    assert.ok(archive.includes(`extension${file.slice(1)}`), file);
  assert.doesNotMatch(archive, /extension\/(?:node_modules|extension\.test)/);
  assert.match(readFileSync(join(FOLDER, "dist/LICENSE.txt"), "utf8"), /vscode-languageclient/);
});

test("the server is the project's own", (t) => {
  const { command, args, options } = findServer(createProject(t, {}).path("views/a.prism"));
  assert.match(execFileSync(command, [...args, "--help"], options).toString(), /language server/);
  assert.equal(findServer(join(temporaryFolder(t), "a.prism")), undefined);
});

test("the grammar", async () => {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const paths = {
    "source.prism": contributes.grammars[0].path,
    "source.ts": "tm-grammars/grammars/typescript.json",
    "source.css": "tm-grammars/grammars/css.json",
    "source.css.scss": "tm-grammars/grammars/scss.json",
  };
  const grammar = await new textmate.Registry({
    onigLib: oniguruma,
    loadGrammar: async (scope) => paths[scope] && require(paths[scope]),
  }).loadGrammar("source.prism");

  /** In the source, `«keyword»` says that the next character has that scope, and `«!keyword»` that it has not. */
  const marked = `«punctuation.definition.tag»<«entity.name.tag»template>
  «comment»<!-- {«comment»a} -->
  <p «entity.other.attribute-name»class="«string»{«!source.ts»a}" «entity.other.attribute-name»hidden «entity.other.attribute-name»id=«string»a>«!source.ts»text «constant.character»&#123;</p>
  {user.«variable.other.property»name + «string»"}"} «!source.ts»after {list.map((«variable.parameter»a) => ({ a }))} «!source.ts»after
  {a «keyword.operator»< b} «!source.ts»after
  <«support.class.component»UserCard $«entity.other.attribute-name.bound»data-title="«variable»a as B" $«entity.other.attribute-name.bound»open .«entity.other.attribute-name.bound»value='«constant.numeric»1' «punctuation.definition.tag»/>
  <ul «keyword.control»#else «keyword.control»#for="«storage.type»const item «keyword.operator»of items" «keyword.control»#new-directive=«variable»a>«!source.ts»text</«entity.name.tag»ul>
  <b @click="«entity.name.function»save(); a «keyword.operator»> 1" $style="«support.type.property-name»font-size: «variable»size"
     $class="{
       done: «constant.language»true,
     }" «entity.other.attribute-name»lang="en">«!source.ts»text</b>
  <p>{user.</«entity.name.tag»p>
  <p $title="user.
  <«entity.name.tag»i>«!source.ts»text</i>
</template>
<script «entity.other.attribute-name»lang="ts">«storage.type»const a = 1;
  «meta.decorator»@Default({ end: «string»"</script>" })
  export class «entity.name.type.class»A extends Component<{ a: «support.type»string }> { m() { (
</«entity.name.tag»script>
<style isolated>
  p { «support.type.property-name»color: red }
</«!source.css»style>
<style lang="scss">«variable.scss»$gap: 1px;</«entity.name.tag»style>`;

  const wrong = [];
  let state = textmate.INITIAL;
  for (const line of marked.split("\n")) {
    const text = line.replace(/«.*?»/g, "");
    const { tokens, ruleStack } = grammar.tokenizeLine(text, state);
    state = ruleStack;
    for (const { 1: not, 2: scope, index } of line.matchAll(/«(!?)(.*?)»/g)) {
      const at = line.slice(0, index).replace(/«.*?»/g, "").length;
      const { scopes } = tokens.find(({ endIndex }) => at < endIndex);
      if (scopes.some((each) => each.startsWith(scope)) === !!not)
        wrong.push(`${not}${scope} at ${text.slice(at)}: ${scopes}`);
    }
  }
  assert.deepEqual(wrong, []);
  assert.equal(state.depth, 1);
});
