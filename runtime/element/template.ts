/** Gives a fresh copy of some static markup. */
export type Template = () => DocumentFragment;

/** @param isOneElement For a row, which is made by the thousand: it then gives the element, with no fragment around it. */
export const template = (html: string, isOneElement?: boolean): Template => {
  let parsed: HTMLTemplateElement | undefined;
  let original: Node;
  return () => {
    if (!parsed) {
      parsed = document.createElement("template");
      parsed.innerHTML = html;
      original = isOneElement ? parsed.content.firstChild! : parsed.content;
    }
    // Importing, unlike cloning, upgrades the custom elements inside.
    return document.importNode(original as DocumentFragment, true);
  };
};

/** For SVG and MathML content, which gets its namespace from a wrapper in `html`. */
export const foreignTemplate = (html: string): Template => {
  const wrapped = template(html);
  return () => {
    const content = wrapped();
    content.replaceChildren(...content.firstChild!.childNodes);
    return content;
  };
};
