import type { Problem } from "./diagnostic.js";

const USE_STATEMENT = "Move it into a function, and give that function's Rust version with @useRustStatement(`fn …`).";

export function noRustMeaning(what: string): Problem {
  return { code: "rust-untranslatable", message: `${what} has no Rust translation.`, fix: USE_STATEMENT };
}

export function localDate(what: string): Problem {
  return {
    code: "rust-untranslatable",
    message: `${what} has no Rust translation: dates are translated only in UTC, and are never changed.`,
    fix: "Use toISOString(), getTime() or a getUTC…() method, or a function with a Rust version in @useRustStatement(`fn …`).",
  };
}

export function comparesObjects(): Problem {
  return {
    code: "rust-untranslatable",
    message: "This compares objects by identity, which Rust's data does not have.",
    fix: "Compare a field such as an id, or use a function with a Rust version in @useRustStatement(`fn …`).",
  };
}

export function changesData(): Problem {
  return {
    code: "rust-untranslatable",
    message: "This changes an array in place, and Rust only borrows the data.",
    fix: "Use toSorted() or toReversed(), or a function with a Rust version in @useRustStatement(`fn …`).",
  };
}

export function noRustType(name: string, reason: string): Problem {
  return {
    code: "rust-unsupported-type",
    message: `\`${name}\` has no Rust type: it is ${reason}.`,
    fix: "Declare it with strings, numbers, booleans, dates, arrays, interfaces and unions of those. For a function, see @useRustStatement.",
  };
}

export function noDataType(className: string): Problem {
  return {
    code: "rust-needs-type",
    message: `${className} reads data, but declares no object type from which to make a Rust struct.`,
    fix: "Give it one, as in Component<{ title: string }>.",
  };
}

export function untypedGlobal(name: string): Problem {
  return {
    code: "rust-needs-type",
    message: `The global \`${name}\` needs one type, the same in every component, to be a field of Rust's Globals.`,
    fix: `Write @ClientGlobals(${name} as SomeType), with a type that all of them import.`,
  };
}

export function endlessData(className: string): Problem {
  return {
    code: "rust-endless-data",
    message: `${className} is given data of a new shape at each level of this recursion, and Rust needs a function for each shape.`,
    fix: "Pass on a field of a declared, recursive type, and not an object literal that wraps the data once more.",
  };
}

export function unnamedFunction(name: string, rustName: string): Problem {
  return {
    code: "rust-function",
    message: `The Rust text for \`${name}\` neither defines nor imports a function.`,
    fix: `Write @useRustStatement(\`fn ${rustName}(…) -> … { … }\`) or @useRustStatement(\`use crate::some_module::${rustName};\`).`,
  };
}

export function unknownResult(name: string): Problem {
  return {
    code: "rust-function",
    message: `What the Rust version of \`${name}\` returns is not known.`,
    fix: `Declare the return type in TypeScript, as in function ${name}(…): string, beside its @useRustStatement.`,
  };
}

export function wrongArguments(name: string, detail: string): Problem {
  return {
    code: "rust-function",
    message: `This call does not fit the Rust version of \`${name}\`: ${detail}.`,
    fix: "Make the call, the TypeScript parameters and those in @useRustStatement agree. Rust takes each argument by reference.",
  };
}

export function needsSanitiser(): Problem {
  return {
    code: "rust-needs-sanitiser",
    message: "#markup needs a sanitiser, and the Rust output has none of its own.",
    fix: "Supply one above the class: @useRustStatement(`fn sanitize_markup(html: &str) -> String { ammonia::clean(html) }`).",
  };
}

const needsJavaScript = (message: string, fix: string): Problem => ({
  code: "rust-server-code",
  message,
  fix: `${fix} Or build for a JavaScript server.`,
});

export const noServerLoad = (): Problem =>
  needsJavaScript(
    "@Server code is JavaScript, which Rust output cannot run.",
    "Get the data in your Rust server, and use @RenderFromEndpoint to have links fetch it as HTML.",
  );

export const noActions = (): Problem =>
  needsJavaScript(
    "An @Action is JavaScript, which Rust output cannot run.",
    'Write <form method="post" action="/…">, and answer it in your Rust server.',
  );

export const noErrorPage = (): Problem =>
  needsJavaScript(
    "@ErrorPage is shown by the JavaScript request handler, which Rust output does not have.",
    "Give it a @Page route, and call its page function from your Rust server.",
  );

export const noNestedLayout = (): Problem =>
  needsJavaScript(
    "A page function in Rust takes the data of one layout, so a layout cannot have a @UseLayout.",
    "Wrap this layout's template in the other, as a child component.",
  );
