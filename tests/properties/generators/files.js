import { declarations } from "./declarations.js";
import { FUNCTIONS } from "./families/helpers.js";
import { CLASSES_MODULE } from "./families/instances.js";

const fileOf = ({ name }) => `${name.toLowerCase()}.prism`;
const functionsIn = (code) => Object.keys(FUNCTIONS).filter((name) => code.includes(`${name}(`));

const TYPE_ARGUMENTS = {
  missing: () => "",
  any: () => "<any>",
  wider: (type) => `<${type} & { stowaway: string }>`,
};

function printComponent(component, { usesBarrel, importsFunctions, hasClasses }) {
  const { name, type, typing, template, imports, pickers, decorators, members } = component;
  const functions = functionsIn(template);
  const classNames = ["Money", "PLANS"].filter((each) => template.includes(each));
  const globals = [...functions, ...classNames];
  const typeArgument = TYPE_ARGUMENTS[typing]?.(type) ?? `<${type}>`;
  const lines = [
    ...[...imports].map((child) => `import { ${child.name} } from "./${usesBarrel ? "barrel" : fileOf(child)}";`),
    ...pickers.map((picker) => `import { ${picker.name} } from "./${fileOf(picker)}";`),
    hasClasses && (classNames.length ? `import { ${classNames.join(", ")} } from "./classes";` : 'import "./classes";'),
    typeArgument.includes(type) &&
      `import type { ${type} } from "./${typing === "unresolvable" ? "nowhere" : "types"}";${typing === "wrong" ? " // Some of its types are wrong." : ""}`,
    ...(importsFunctions
      ? [functions.length && `import { ${functions.join(", ")} } from "./helpers";`]
      : functions.map((each) => FUNCTIONS[each])),
    `@TagName("x-${name.toLowerCase()}")`,
    globals.length && `@Globals(${globals.join(", ")})`,
    ...decorators,
    `export class ${name} extends Component${typeArgument} {${members.map((member) => `\n  ${member}\n`).join("")}}`,
  ];
  return `<template>${template}</template>\n<script>\n${lines.filter(Boolean).join("\n")}\n</script>\n`;
}

/** The files of a program, by name. The first component is its root. */
export function printFiles(components, fields, settings) {
  const [main, ...children] = components;
  const functions = functionsIn(components.map(({ template }) => template).join());
  return {
    ...Object.fromEntries(components.map((component) => [fileOf(component), printComponent(component, settings)])),
    ...Object.fromEntries(main.pickers.map((picker) => [fileOf(picker), picker.source])),
    ...(settings.hasClasses && { "classes.ts": CLASSES_MODULE }),
    "types.ts": declarations(fields, main.typing, main.hasPlan ? ["plan: { seats: number }"] : []),
    "helpers.ts": functions.map((name) => `export ${FUNCTIONS[name]}`).join("\n"),
    "barrel.ts": children.map((child) => `export { ${child.name} } from "./${fileOf(child)}";`).join("\n"),
  };
}
