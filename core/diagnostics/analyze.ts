import { error, warning, type Problem } from "./diagnostic.js";

const orElse = (suggestion: string | undefined, fix: string): string =>
  suggestion ? `Did you mean ${suggestion}?` : fix;

// The class

export const severalComponents = (): Problem =>
  error(
    "several-components",
    "A file holds one component, and this is a second.",
    "Move it to a .prism file of its own.",
  );

export const notAComponent = (): Problem =>
  error(
    "not-a-component",
    "This class does not extend Component.",
    "Add `extends Component`, or move the class to a module of its own.",
  );

export const defaultExport = (): Problem =>
  error("default-export", "The default export of a .prism file is its component.", "Export this under a name.");

export const classNameTaken = (name: string): Problem =>
  error(
    "class-name-taken",
    `The component is named ${name} after its file, and so is this.`,
    "Rename it, or declare a class that extends Component.",
  );

export const reservedMember = (name: string, fix: string): Problem =>
  error("reserved-member", `The compiler defines ${name} on this class.`, fix);

export const invalidTag = (tag: string): Problem =>
  error(
    "invalid-tag",
    `${JSON.stringify(tag)} cannot be the tag of a custom element.`,
    'Use @TagName("order-line"): lower case, with a hyphen, starting with a letter from a to z.',
  );

export const unknownDecorator = (name: string, place?: string, suggestion?: string): Problem =>
  place
    ? error("unknown-decorator", `@${name} does not apply here.`, `Put it on ${place}.`)
    : error(
        "unknown-decorator",
        `There is no decorator @${name}.`,
        orElse(suggestion && `@${suggestion}`, "Only Prism's own decorators can be used in a component."),
      );

export const invalidDecorator = (name: string, usage: string): Problem =>
  error(
    "invalid-decorator",
    `@${name} is repeated, or its arguments are not of the form that it takes.`,
    `Write it like ${usage}.`,
  );

export const unknownField = (name: string, suggestion?: string): Problem =>
  error("unknown-field", `The data has no field ${name}.`, orElse(suggestion, "Add it to the component's data type."));

// Imports

export const unknownComponent = (name: string, suggestion?: string): Problem =>
  error(
    "unknown-component",
    `<${name}> is not an imported component.`,
    orElse(suggestion && `<${suggestion}>, which you import`, `Import it: import { ${name} } from "./….prism";`),
  );

export const notImportedComponent = (name: string): Problem =>
  error(
    "unknown-component",
    `${name} does not lead to the class of a .prism file.`,
    "Import a component, or write another library's custom element by its tag.",
  );

export const unresolvedImport = (specifier: string): Problem =>
  error(
    "unresolved-import",
    `${JSON.stringify(specifier)} cannot be found.`,
    "Check the path, and that the package is installed.",
  );

export const missingExport = (name: string, specifier: string, suggestion?: string): Problem =>
  error(
    "missing-export",
    `${JSON.stringify(specifier)} does not export ${name}.`,
    orElse(suggestion, "Import the component by its class name, or as the default."),
  );

// The template

export const unknownName = (name: string, suggestion?: string): Problem =>
  error(
    "unknown-name",
    `${name} is not a data field, a member of the class or a name in the script.`,
    orElse(suggestion, "Add it to the data type, or declare it."),
  );

export const browserGlobal = (name: string): Problem =>
  error(
    "unknown-name",
    `${name} exists only in a browser, and this expression runs on the server too.`,
    "Read it in a handler or in connected(), or list it in @ClientGlobals.",
  );

export const assignedLoopVariable = (name: string): Problem =>
  error(
    "assigned-loop-variable",
    `Assigning to the loop variable ${name} would not change the data.`,
    "Write to a field of the item, or to the list by index: `const [index, item] of list.entries()`.",
  );

export const slotInLoop = (): Problem =>
  error(
    "slot-in-loop",
    "A slot's content exists once, so the slot cannot be repeated.",
    "Move the <slot> out of the #for.",
  );

export const duplicateSlot = (name: string): Problem =>
  error(
    "duplicate-slot",
    `The ${name ? `slot "${name}"` : "default slot"} can be shown twice at once.`,
    "Name one of them, or put them in different branches of one #if.",
  );

export const computedSlot = (): Problem =>
  error(
    "computed-slot",
    "The slot of a light-DOM component's child must be one fixed name.",
    'Write slot="name", the same on each branch of an #if.',
  );

export const unknownSlot = (component: string, name: string, suggestion?: string): Problem =>
  warning(
    "unknown-slot",
    `<${component}> has no ${name ? `slot "${name}"` : "default slot"}, so this is never shown.`,
    orElse(suggestion && `slot="${suggestion}"`, "Add the <slot> to it, or remove this content."),
  );

export const writeToPlainState = (name: string, isVariable: boolean): Problem =>
  warning(
    "not-a-store",
    `The template shows ${name}, but will not follow this write to it.`,
    isVariable
      ? `Make ${name} a field of the data, or of a store({ … }) from "prism-sfc/runtime".`
      : `Declare it as ${name} = store(…), with store from "prism-sfc/runtime", or move it into the data.`,
  );

export const refIsMember = (name: string): Problem =>
  error(
    "ref-is-member",
    `The class already has a member named ${name}.`,
    "Rename the #ref, or declare the member with a type and no value.",
  );

export const tooComplex = (): Problem =>
  error(
    "too-complex",
    "The file nests too deeply to be compiled.",
    "Split its longest expression, or move part of the script to a module.",
  );
