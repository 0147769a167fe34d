import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { parseCommonExpression } from "../../dist/core/parse/common-expressions.js";

const { EXPRESSION_CASES = 4000 } = process.env;

const ATOMS = [
  ..."a b_1 $ this null true false undefined 0 12 1.5 async let static eval arguments of type __proto__".split(" "),
  ...["''", "'é😀'", '"x y"', "`$ \n`"],
];
const OPERATORS = "?? || && == != === !== < > <= >= + - * / % = += -=".split(" ");
/** What is spliced in, to give code that is wrong, or right in a way that only oxc knows. */
const STRAYS = [
  ..."( ) [ ] { } ${ ` ' \" \\ , ; : . ... ? ?. ! => ++ -- ** << >> & | &&= *= // /* */ # é 01 1. 1e3 1n <T>".split(
    " ",
  ),
  ...[" as ", " in ", " new ", " await ", " typeof ", " async ", "\n", " ", "\u2028", "&amp;"],
  ...OPERATORS,
];
/** Each `_` is a further expression. */
const FORMS = [
  ..."(_) !_ -_ +_ _++ _-- _.b _?.b _.class _[_] _?.[_] _() _(_,_,) _?.(_) [_,_] `x${_}${_}y` _?_:_".split(" "),
  ...["typeof _", "_ ? (_) : _", "{ a, b: _, 'c': _ }", "f(x => _)", "f((x, y) => _)", "() => _", "a = _", "a.b += _"],
  ...OPERATORS.map((operator) => `_ ${operator} _`),
];

function expressions(depth) {
  const atoms = fc.constantFrom(...ATOMS);
  if (!depth) return atoms;
  const inner = expressions(depth - 1);
  const fill = ([form, ...parts]) => form.split("_").reduce((code, text, index) => code + parts[index - 1] + text);
  return fc.oneof(atoms, { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...FORMS), inner, inner, inner).map(fill) });
}

test("an expression that is read without oxc has the tree that oxc gives it", () => {
  const damages = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...STRAYS)), { maxLength: 2 });
  const samples = fc.sample(fc.noBias(fc.tuple(expressions(2), damages)), { seed: 1, numRuns: +EXPRESSION_CASES });
  let read = 0;
  for (const [sound, edits] of samples) {
    const code = edits.reduce(
      (text, [at, cut, stray]) => [...text].toSpliced(at % text.length, cut, stray).join(""),
      sound,
    );
    const source = `(${code}\n)`;
    const tree = parseCommonExpression(source, { start: 1, end: 1 + code.length });
    if (!tree) continue;
    read++;
    const { program, errors } = parseSync("template.ts", source, { sourceType: "module", preserveParens: false });
    assert.deepEqual(errors, [], code);
    assert.deepEqual(tree, program.body[0].expression, code);
  }
  assert.ok(read > samples.length / 5, `only ${read} were read`);
});
