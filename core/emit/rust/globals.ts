import type { Span } from "../../parse/ast.js";
import * as problems from "../../diagnostics/rust.js";
import { refuse, type Expression, type Surroundings } from "./expressions/scope.js";
import { load } from "./expressions/values.js";
import { block, identifier, pascalCase } from "./syntax.js";
import { keyOf, storedName, type Type } from "./types/type.js";

/** The values of `@ClientGlobals` that templates read, which a render's context supplies. */
export class Globals {
  private readonly types = new Map<string, Type>();

  read(name: string, at: Span, scope: Surroundings): Expression {
    const node = scope.instance!.analysis.decorators.clientGlobals.find((global) => global.name === name)?.type;
    const declared = node && scope.crate.typeOf(scope.module, node, `${pascalCase(name)}Global`);
    if (typeof declared !== "object") refuse(scope, at, problems.untypedGlobal(name));
    const type: Type =
      declared.kind === "optional" ? declared : { kind: "optional", inner: declared, absent: "undefined" };
    if (keyOf(this.types.get(name) ?? type) !== keyOf(type)) refuse(scope, at, problems.untypedGlobal(name));
    this.types.set(name, type);
    return load(type, `context.globals.${identifier(name)}`);
  }

  print(): string[][] {
    const fields = [...this.types].map(([name, type]) => `pub ${identifier(name)}: ${storedName(type)},`);
    return [
      [
        "/// What a render needs besides its data.",
        "#[derive(Clone, Debug, Default)]",
        ...block("pub struct Context<'a>", [
          "/// For the script, link and style tags that are written.",
          "pub nonce: Option<&'a str>,",
          "/// Takes the place of the assets that the build gave the page.",
          "pub assets: Option<prism::Assets<'a>>,",
          "pub globals: Globals,",
        ]),
      ],
      ["/// The values of @ClientGlobals.", "#[derive(Clone, Debug, Default)]", ...block("pub struct Globals", fields)],
    ];
  }
}
