import { error, warning, type Problem } from "./diagnostic.js";

// The file

export const fileTooLarge = (): Problem =>
  error("file-too-large", "The file is larger than 2 MB.", "Split the component, or import its bulk as an asset.");

export const invalidEncoding = (encoding: string): Problem =>
  error(
    "invalid-encoding",
    `The file is not valid ${encoding}. It may be in a legacy encoding, such as Windows-1252.`,
    "Save it as UTF-8.",
  );

export const replacementCharacter = (): Problem =>
  error(
    "invalid-encoding",
    "The file holds U+FFFD, which stands for bytes that were not valid UTF-8. It may be in a legacy encoding.",
    "Save it as UTF-8. If you mean this character, write &#xFFFD; or \\uFFFD.",
  );

export const unsupportedEncoding = (encoding: string): Problem =>
  error("unsupported-encoding", `The file looks like ${encoding}.`, "Save it as UTF-8.");

export const nulCharacter = (): Problem =>
  error("nul-character", "The file holds a NUL character.", "Remove it. In a string, write it as \\0.");

export const tooDeep = (what: "markup" | "code"): Problem =>
  error("too-deep", `This ${what} is nested more than 256 levels deep.`, "Split it into smaller parts.");

export const chainTooLong = (): Problem =>
  error("too-deep", "This statement chains too many operations to be parsed safely.", "Split it into smaller parts.");

export const tooManyProblems = (limit: number, severity: string): Problem =>
  error(
    "too-many-problems",
    `Only ${limit} of this file's ${severity}s are shown.`,
    "Correct those, and compile it again.",
  );

export const missingTemplate = (): Problem =>
  error("missing-template", "The file has no <template>.", "Put the component's markup in <template>…</template>.");

export const duplicateBlock = (name: string): Problem =>
  error("duplicate-block", `A file can have only one <${name}>.`, `Merge this into the first <${name}>.`);

export const contentOutsideBlocks = (suggestion?: string): Problem =>
  error(
    "content-outside-blocks",
    "Only <template>, <script>, <style> and comments can stand at the top of a file.",
    suggestion ? `Did you mean <${suggestion}>?` : "Move this into the <template>, or remove it.",
  );

export const unsupportedLanguage = (block: string, language: string, supported: string): Problem =>
  error("unsupported-language", `<${block}> cannot be written in "${language}".`, `Write it in ${supported}.`);

export const unknownBlockAttribute = (block: string, name: string, suggestion?: string): Problem =>
  error(
    "unknown-block-attribute",
    `The file's <${block}> takes no ${name} attribute.`,
    suggestion ? `Did you mean ${suggestion}?` : "Remove it.",
  );

// Code

export const scriptSyntax = (message: string, help?: string | null): Problem =>
  error("script-syntax", message, help ?? "Correct the TypeScript here.");

export const invalidRustStatement = (): Problem =>
  error(
    "invalid-rust-statement",
    "@useRustStatement takes one literal string, and stands before a function, an interface or a member of one.",
    "Write @useRustStatement(`…`), with no ${…} in it, above the declaration.",
  );

export const expressionSyntax = (message: string): Problem =>
  error("expression-syntax", message, "Write one TypeScript expression here. In text, a literal brace is &#123;.");

export const emptyExpression = (): Problem =>
  error("empty-expression", "An expression is missing here.", "Write one. In text, a literal brace is &#123;.");

export const unclosedExpression = (): Problem =>
  error("unclosed-expression", "This { is never closed.", "Add the }, or write &#123; for a literal brace.");

export const suspendingExpression = (): Problem =>
  error(
    "suspending-expression",
    "A template cannot await or yield.",
    "Await in an async method and store the result in data. A handler can be an async arrow function.",
  );

export const entityInExpression = (entity: string, character: string): Problem =>
  error("entity-in-expression", `Expressions are TypeScript, so ${entity} is not decoded.`, `Write ${character}.`);

export const entityInString = (entity: string): Problem =>
  warning(
    "entity-in-string",
    `Expressions are TypeScript, so this string shows ${entity} as it is written.`,
    "Write the character itself, or a \\u escape. To keep the text, write its & as \\x26.",
  );

export const needlessBraces = (name: string): Problem =>
  error("needless-braces", `The value of ${name} is already an expression, so braces make an object.`, "Remove them.");

export const doubleBraces = (): Problem =>
  error("needless-braces", "The inner braces make an object, which has no text to show.", "Use one pair of braces.");

// Tags

export const unclosedComment = (): Problem => error("unclosed-comment", "This comment is never closed.", "Add -->.");

export const unclosedTag = (name: string): Problem =>
  error("unclosed-tag", `The tag <${name} is never finished.`, "Add its >, and check that every quote is closed.");

export const unclosedElement = (name: string): Problem =>
  error("unclosed-element", `<${name}> is never closed.`, `Add </${name}>.`);

export const strayEndTag = (name: string, isVoid: boolean): Problem =>
  isVoid
    ? error("stray-end-tag", `<${name}> has no content and no end tag.`, `Remove </${name}>.`)
    : error("stray-end-tag", `</${name}> closes nothing.`, `Remove it, or add the <${name}> that it belongs to.`);

export const invalidElement = (text: string): Problem =>
  error(
    "invalid-element",
    `${text} is not a tag that a template can hold.`,
    "Remove it, or write &lt; for a literal <.",
  );

export const lowerCaseThis = (name: string): Problem =>
  error("misspelt-this", `<${name}> is not an element.`, "Write <This> for the component itself.");

export const plaintext = (): Problem =>
  error("plaintext", "<plaintext> cannot be closed: it would swallow the rest of the page.", "Use <pre>.");

export const unsafeScriptText = (): Problem =>
  error(
    "unsafe-script-text",
    "After <!-- and <script, a browser reads past the end of this script.",
    "Write the < of either as \\x3C.",
  );

export const capitalisedElement = (name: string): Problem =>
  warning(
    "capitalised-element",
    `Nothing named ${name} is imported, so this is an empty <${name.toLowerCase()}> element.`,
    "Import the component, or write the tag in lower case.",
  );

export const dynamicInertContent = (name: string): Problem =>
  error(
    "dynamic-inert-content",
    `The content of <${name}> is not live in a browser, so it must be static.`,
    name === "template" ? "Add #if or #for to the <template>, or remove it." : `Move this out of the <${name}>.`,
  );

// Attributes

export const invalidAttributeName = (name: string): Problem =>
  error(
    "invalid-attribute-name",
    `${name} is not an attribute name.`,
    'Write name="text" or $name="expression". Inside a quoted value, use the other kind of quote.',
  );

export const duplicateAttribute = (name: string, earlier: string): Problem =>
  error(
    "duplicate-attribute",
    name === earlier ? `${name} is given twice.` : `${name} cannot stand beside ${earlier}.`,
    "Keep one of the two.",
  );

export const missingValue = (name: string): Problem =>
  error("missing-value", `${name} needs a value.`, `Write ${name}="…".`);

export const elseWithValue = (): Problem =>
  error("else-with-value", "#else takes no condition.", "Use #else-if, or remove the value.");

export const unknownDirective = (name: string, suggestion: string | undefined, known: string[]): Problem =>
  error(
    "unknown-directive",
    `${name} is not a directive.`,
    suggestion ? `Did you mean ${suggestion}?` : `Use one of ${known.join(", ")}.`,
  );

export const elseWithoutIf = (name: string): Problem =>
  error(
    "else-without-if",
    `${name} has no #if before it.`,
    "Put it straight after an element with #if or #else-if. Only whitespace and comments can stand between.",
  );

export const branchSlotMismatch = (): Problem =>
  error(
    "branch-slot-mismatch",
    "This <template> names another slot than the <template #if> that it follows.",
    "Give both the same slot, or give this one an #if of its own.",
  );

export const keyWithoutFor = (): Problem =>
  error("key-without-for", "#key has no #for beside it.", "Move it to the container that has the #for.");

export const invalidFor = (): Problem =>
  error("invalid-for", "#for needs one variable or pattern, of, and a list.", 'Write #for="const item of items".');

export const emptyFor = (name: string): Problem =>
  error(
    "empty-for",
    `#for repeats the children of <${name}>, and it has none.`,
    `To repeat the <${name}> itself, move #for to its parent or to a <template> around it.`,
  );

export const misplacedAttribute = (name: string, tag: string, fix: string): Problem =>
  error("misplaced-attribute", `${name} cannot be used on <${tag}>.`, fix);

export const misplacedFor = (tag: string): Problem =>
  misplacedAttribute("#for", tag, `#for repeats children. To repeat the <${tag}>, put a <template #for> around it.`);

export const misplacedBind = (tag: string): Problem =>
  misplacedAttribute("#bind", tag, "Bind a <textarea>, a <select>, or an <input> whose value a person edits.");

export const misplacedHtml = (name: string, tag: string): Problem =>
  misplacedAttribute(name, tag, "Put it on an element that holds markup, such as a <div>.");

export const misplacedMarkup = (tag: string): Problem =>
  misplacedAttribute(
    "#markup",
    tag,
    "Put it on an HTML element that can hold text, such as a <div>, a <span> or a <td>.",
  );

export const misplacedAction = (tag: string): Problem =>
  misplacedAttribute("#action", tag, 'Put it on a <form>. A button picks another action with formaction="?/name".');

export const misplacedTo = (tag: string): Problem => misplacedAttribute("#to", tag, "Put it on an <a>.");

export const attributeOnFragment = (name: string): Problem =>
  misplacedAttribute(name, "template", "With #if or #for, a <template> leaves no element. Move this to another.");

export const dynamicSlot = (name: string): Problem =>
  misplacedAttribute(name, "slot", "A slot's name and attributes are fixed. Choose between slots with #if.");

export const htmlWithChildren = (name: string): Problem =>
  error("html-with-children", `${name} replaces the element's content.`, "Remove the children, or move them out.");

export const invalidBindTarget = (): Problem =>
  error("invalid-bind-target", "#bind needs a place to write to.", "Give it a field or a path, such as user.name.");

export const invalidRef = (): Problem =>
  error("invalid-ref", "#ref needs a plain name.", 'Write #ref="field", and use the element as this.field.');

export const invalidTo = (): Problem =>
  error("invalid-to", "#to needs a page and its parameters, one by one.", 'Write #to="UserPage(name)".');

export const invalidStyle = (): Problem =>
  error("invalid-style", "A declaration in $style has no property name.", 'Write $style="color: a; width: b".');

export const handlerAttribute = (name: string): Problem =>
  error("handler-attribute", `$${name} would run data as code.`, `Listen with @${name.slice(2)}="handler".`);

export const dataOnElement = (tag: string): Problem =>
  warning(
    "data-on-element",
    `<${tag}> is no imported component, so $data sets an attribute named data, and an object shows as [object Object].`,
    'Import the component and use its class name as the tag, or set the property with .data="…". For the attribute, write a template literal.',
  );

export const dynamicSrcdoc = (): Problem =>
  error("dynamic-srcdoc", "$srcdoc would run data as a document.", "Serve the document from a URL and use $src.");

export const eventModifier = (event: string, modifier: string): Problem =>
  error(
    "event-modifier",
    `Events take no modifiers, so this would listen for an event named "${event}.${modifier}".`,
    `Write @${event}, and do the rest in the handler, such as event.preventDefault().`,
  );

// Nesting

export const invalidNesting = (child: string, parent: string | undefined, fix: string): Problem =>
  error(
    "invalid-nesting",
    `A browser would move or drop ${child} ${parent ? `inside ${parent}` : "at the root of a component"}.`,
    fix,
  );

export const nestingFixes = {
  markupLink: "#markup may hold links. Move it out of the link, or put the link in the same template as it.",
  wrap: (wrapper: string): string => `Put it in a <${wrapper}>.`,
  paragraph: "A <p> holds only text and inline elements. Make the <p> a <div>, or move this out of it.",
  repeated: (name: string): string => `Close the outer <${name}> first, or use another element for one of the two.`,
  table: "Put it in a <td>, or move it out of the table. Rows and cells must be written in this template.",
  tablePart: "Keep the whole <table> in one template, and use components inside its cells.",
  select: "A <select> holds only <option>, <optgroup> and <hr>, and an <option> only text. Write them in place.",
  foreign: (root: string): string =>
    root === "svg" ? "Put it in a <foreignObject>, or move it out of the <svg>." : "Put it in an <mtext>.",
  document: "Remove the tag. The document around a page comes from the HTML shell.",
  image: "Use <img>, or put it in an <svg>.",
  other: "Move it out, or use an element that is allowed there.",
};

export const svgOutsideSvg = (name: string): Problem =>
  warning("svg-outside-svg", `<${name}> draws nothing outside an <svg>.`, "Put it in an <svg> in this template.");
