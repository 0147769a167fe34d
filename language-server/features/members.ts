import ts from "typescript";
import { refsOf } from "../../check/virtual/members.js";
import type { Component } from "../component.js";
import type { Project } from "../project.js";

/** A property that the template can name. */
export interface Member {
  name: string;
  isMethod: boolean;
  isOptional: boolean;
  describe(): { type: string; documentation: string };
}

/** Asks TypeScript's checker about the names in one component's scope. */
export class Scope {
  private readonly checker: ts.TypeChecker;
  private readonly source: ts.SourceFile;

  constructor(
    project: Project,
    private readonly component: Component,
  ) {
    const program = project.typescript.getProgram()!;
    this.checker = program.getTypeChecker();
    this.source = program.getSourceFile(component.file)!;
  }

  /** The data fields of the component that a tag names. */
  fieldsOf(tag: string): Member[] {
    const data = this.instanceOf(tag)?.getProperty("data");
    return this.propertiesOf(data && this.checker.getTypeOfSymbol(data));
  }

  /** What the class declares for itself, and its `#ref` elements. */
  ownMembers(): Member[] {
    const analysis = this.component.virtual?.analysis;
    const names = new Set(analysis && [...analysis.script.members.keys(), ...refsOf(analysis).keys()]);
    return this.propertiesOf(this.instanceOf("This")).filter(({ name }) => names.has(name));
  }

  /** The properties of the element that a tag makes. */
  propertiesOfTag(tag: string): Member[] {
    const known = this.checker.resolveName("HTMLElementTagNameMap", undefined, ts.SymbolFlags.Type, false);
    const element = known && this.checker.getDeclaredTypeOfSymbol(known).getProperty(tag);
    const type = element ? this.checker.getTypeOfSymbol(element) : this.instanceOf(tag);
    const isWritable = ({ valueDeclaration, flags }: ts.Symbol): boolean =>
      !(flags & ts.SymbolFlags.Method) &&
      !(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly);
    return this.propertiesOf(type, isWritable);
  }

  private instanceOf(tag: string): ts.Type | undefined {
    const name = tag === "This" ? this.component.virtual?.analysis.summary.className : tag;
    const symbol = name && this.checker.resolveName(name, this.source, ts.SymbolFlags.Value, true);
    return symbol ? this.checker.getTypeOfSymbol(symbol).getConstructSignatures()[0]?.getReturnType() : undefined;
  }

  private propertiesOf(type: ts.Type | undefined, isWanted = (_: ts.Symbol) => true): Member[] {
    const { checker } = this;
    // A branch may have narrowed a union, so the fields of each of its members count.
    const symbols = (type?.isUnion() ? type.types : type ? [type] : []).flatMap((each) =>
      checker.getApparentType(each).getProperties(),
    );
    return [...new Map(symbols.map((symbol) => [symbol.name, symbol])).values()].filter(isWanted).map((symbol) => ({
      name: symbol.name,
      isMethod: !!(symbol.flags & ts.SymbolFlags.Method),
      isOptional: !!(symbol.flags & ts.SymbolFlags.Optional),
      describe: () => ({
        type: checker.typeToString(checker.getTypeOfSymbol(symbol)),
        documentation: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      }),
    }));
  }
}
