import ts from "typescript";

// What a manifest says of a class, from its types and its doc comments.

export interface Entry {
  name: string;
  [detail: string]: unknown;
}

const LIFECYCLE = ["connected", "disconnected", "load"];

export function typeOf(checker: ts.TypeChecker, type: ts.Type): { text: string } {
  return { text: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation) };
}

export function descriptionOf(checker: ts.TypeChecker, symbol: ts.Symbol): string | undefined {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker)) || undefined;
}

/** Tags such as `@slot footer - Below the text`. With no name before the dash, it is the default slot. */
export function taggedNames(checker: ts.TypeChecker, symbol: ts.Symbol, tags: string[]): Entry[] {
  return symbol
    .getJsDocTags(checker)
    .filter(({ name }) => tags.includes(name))
    .map(({ text }) => {
      const [, type, name, description] = /^(?:\{(.*?)\}\s+)?(?:-(?=\s)|(\S*))\s*(?:-\s+)?(.*)$/s.exec(
        ts.displayPartsToString(text).trim(),
      )!;
      return { name: name ?? "", description: description || undefined, ...(type && { type: { text: type } }) };
    });
}

/** The public fields, accessors and methods that the author wrote. */
export function describeMembers(checker: ts.TypeChecker, node: ts.ClassDeclaration): Entry[] {
  const symbols = node.members.flatMap((member) => {
    const isHidden =
      ts.getCombinedModifierFlags(member) &
      (ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Ambient);
    const isPublic = member.name && ts.isIdentifier(member.name) && !isHidden && !LIFECYCLE.includes(member.name.text);
    return (isPublic && checker.getSymbolAtLocation(member.name!)) || [];
  });
  return [...new Set(symbols)].map((symbol) => describeMember(checker, symbol));
}

function describeMember(checker: ts.TypeChecker, symbol: ts.Symbol): Entry {
  const modifiers = ts.getCombinedModifierFlags(symbol.valueDeclaration!);
  const type = checker.getTypeOfSymbol(symbol);
  const isStatic = Boolean(modifiers & ts.ModifierFlags.Static);
  const common = { name: symbol.name, description: descriptionOf(checker, symbol), static: isStatic || undefined };
  const [signature] = symbol.flags & ts.SymbolFlags.Method ? type.getCallSignatures() : [];
  if (!signature) {
    const isReadonly =
      modifiers & ts.ModifierFlags.Readonly || (symbol.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
    return { kind: "field", ...common, type: typeOf(checker, type), readonly: isReadonly ? true : undefined };
  }
  const parameters = signature.parameters.map((parameter) => {
    const declaration = parameter.valueDeclaration as ts.ParameterDeclaration;
    return {
      name: parameter.name,
      description: descriptionOf(checker, parameter),
      type: typeOf(checker, checker.getTypeOfSymbol(parameter)),
      optional: checker.isOptionalParameter(declaration) || undefined,
      rest: declaration.dotDotDotToken && true,
    };
  });
  return { kind: "method", ...common, parameters, return: { type: typeOf(checker, signature.getReturnType()) } };
}

/** Each `this.dispatchEvent(new SomeEvent("name"))` in the class or its template. */
export function describeEvents(checker: ts.TypeChecker, node: ts.Node): Entry[] {
  const events: Entry[] = [];
  const visit = (child: ts.Node): void => {
    const [event] = ts.isCallExpression(child) && isOwnDispatch(child.expression) ? child.arguments : [];
    const name = event && ts.isNewExpression(event) ? event.arguments?.[0] : undefined;
    if (name && ts.isStringLiteralLike(name))
      events.push({ name: name.text, type: typeOf(checker, checker.getTypeAtLocation(event)) });
    child.forEachChild(visit);
  };
  visit(node);
  return events;
}

const isOwnDispatch = (callee: ts.Expression): boolean =>
  ts.isPropertyAccessExpression(callee) &&
  callee.name.text === "dispatchEvent" &&
  callee.expression.kind === ts.SyntaxKind.ThisKeyword;
